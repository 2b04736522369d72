# Generated from the Rust code by tools/document.sh: do not edit by hand.

#' @useDynLib oxgrep, .registration = TRUE
NULL

rust_grep <- function(pattern, x, ignore_case, value, perl, fixed, use_bytes, invert) .Call(wrap__grep, pattern, x, ignore_case, value, perl, fixed, use_bytes, invert)

rust_grepl <- function(pattern, x, ignore_case, perl, fixed, use_bytes) .Call(wrap__grepl, pattern, x, ignore_case, perl, fixed, use_bytes)

rust_sub <- function(pattern, replacement, x, ignore_case, perl, fixed, use_bytes) .Call(wrap__sub, pattern, replacement, x, ignore_case, perl, fixed, use_bytes)

rust_gsub <- function(pattern, replacement, x, ignore_case, perl, fixed, use_bytes) .Call(wrap__gsub, pattern, replacement, x, ignore_case, perl, fixed, use_bytes)

rust_regexpr <- function(pattern, text, ignore_case, perl, fixed, use_bytes) .Call(wrap__regexpr, pattern, text, ignore_case, perl, fixed, use_bytes)

rust_gregexpr <- function(pattern, text, ignore_case, perl, fixed, use_bytes) .Call(wrap__gregexpr, pattern, text, ignore_case, perl, fixed, use_bytes)

rust_regexec <- function(pattern, text, ignore_case, perl, fixed, use_bytes) .Call(wrap__regexec, pattern, text, ignore_case, perl, fixed, use_bytes)

rust_gregexec <- function(pattern, text, ignore_case, perl, fixed, use_bytes) .Call(wrap__gregexec, pattern, text, ignore_case, perl, fixed, use_bytes)

rust_match_table <- function(pattern, text, ignore_case, perl, fixed, use_bytes) .Call(wrap__match_table, pattern, text, ignore_case, perl, fixed, use_bytes)

rust_strsplit <- function(x, split, fixed, perl, use_bytes) .Call(wrap__strsplit, x, split, fixed, perl, use_bytes)

rust_trimws <- function(x, which, whitespace) .Call(wrap__trimws, x, which, whitespace)

rust_strcapture <- function(x, perl, pattern, use_bytes, proto) .Call(wrap__strcapture, x, perl, pattern, use_bytes, proto)

rust_reaches_proto <- function(x, perl, pattern, use_bytes) .Call(wrap__reaches_proto, x, perl, pattern, use_bytes)

rust_grep_raw <- function(pattern, x, offset, ignore_case, fixed, value, all, invert) .Call(wrap__grep_raw, pattern, x, offset, ignore_case, fixed, value, all, invert)

rust_agrep <- function(pattern, x, costs, distance, ignore_case, value, use_bytes, fixed) .Call(wrap__agrep, pattern, x, costs, distance, ignore_case, value, use_bytes, fixed)

rust_agrepl <- function(pattern, x, costs, distance, ignore_case, use_bytes, fixed) .Call(wrap__agrepl, pattern, x, costs, distance, ignore_case, use_bytes, fixed)

rust_adist <- function(costs, x, y, fixed, partial, counts, ignore_case, use_bytes) .Call(wrap__adist, costs, x, y, fixed, partial, counts, ignore_case, use_bytes)

rust_is_plain_costs <- function(costs) .Call(wrap__is_plain_costs, costs)

rust_is_plain_distance <- function(distance) .Call(wrap__is_plain_distance, distance)

rust_regmatches <- function(x, m, invert) .Call(wrap__regmatches, x, m, invert)

rust_regmatches_assign <- function(x, m, invert, value) .Call(wrap__regmatches_assign, x, m, invert, value)

rust_explain_pattern <- function(text, setting, groups_before) .Call(wrap__explain_pattern, text, setting, groups_before)

rust_follow_pattern <- function(texts, setting, x, search) .Call(wrap__follow_pattern, texts, setting, x, search)

rust_every_way <- function(text, setting) .Call(wrap__every_way, text, setting)

rust_code_points <- function(x) .Call(wrap__code_points, x)

rust_compose_accents <- function(x) .Call(wrap__compose_accents, x)

rust_visible <- function(x, as_typed) .Call(wrap__visible, x, as_typed)

rust_visible_cells <- function(codes) .Call(wrap__visible_cells, codes)

rust_file_count <- function(reading, query, negate) .Call(wrap__file_count, reading, query, negate)

rust_file_search <- function(reading, query, negate, most, before, after) .Call(wrap__file_search, reading, query, negate, most, before, after)

rust_file_groups <- function(reading, query, is_by_match) .Call(wrap__file_groups, reading, query, is_by_match)

rust_file_replace <- function(reading, query, replacement, all, to, overwrite) .Call(wrap__file_replace, reading, query, replacement, all, to, overwrite)

rust_set_up <- function(pcre_version, marks_bytes, needs_probing) .Call(wrap__set_up, pcre_version, marks_bytes, needs_probing)

rust_cache_usage <- function() .Call(wrap__cache_usage)

rust_cache_clear <- function() .Call(wrap__cache_clear)

rust_hand_over_rules <- function() .Call(wrap__hand_over_rules)

rust_count_hand_over <- function(rule) .Call(wrap__count_hand_over, rule)

rust_distinct <- function(x) .Call(wrap__distinct, x)

rust_deep_copy <- function(x) .Call(wrap__deep_copy, x)

rust_set_strings <- function(x, places, strings) .Call(wrap__set_strings, x, places, strings)

rust_is_pending <- function(x) .Call(wrap__is_pending, x)

rust_crash_in_tre <- function(patterns) .Call(wrap__crash_in_tre, patterns)

rust_grows_in_another_case <- function(x) .Call(wrap__grows_in_another_case, x)

rust_drop_in_engines <- function(pattern, text, ignore_case, perl, fixed, use_bytes, need) .Call(wrap__drop_in_engines, pattern, text, ignore_case, perl, fixed, use_bytes, need)

rust_verb_engines <- function(pattern, flags, is_ascii, need) .Call(wrap__verb_engines, pattern, flags, is_ascii, need)

rust_force_engine <- function(name) .Call(wrap__force_engine, name)

rust_engine_names <- function() .Call(wrap__engine_names)

rust_force_panic <- function(x, on_worker) .Call(wrap__force_panic, x, on_worker)

rust_parse_number <- function(x, na, decimal_mark, grouping_mark, trim_ws) .Call(wrap__parse_number, x, na, decimal_mark, grouping_mark, trim_ws)

rust_tolower <- function(x) .Call(wrap__tolower, x)

rust_toupper <- function(x) .Call(wrap__toupper, x)

rust_chartr <- function(old, new, x) .Call(wrap__chartr, old, new, x)

rust_substr <- function(x, start, stop, null_is_end) .Call(wrap__substr, x, start, stop, null_is_end)

rust_starts_with <- function(x, prefix) .Call(wrap__starts_with, x, prefix)

rust_ends_with <- function(x, suffix) .Call(wrap__ends_with, x, suffix)

rust_paste <- function(parts, sep, collapse, recycle0) .Call(wrap__paste, parts, sep, collapse, recycle0)

rust_paste0 <- function(parts, collapse, recycle0) .Call(wrap__paste0, parts, collapse, recycle0)

rust_str_c <- function(sep, collapse, parts) .Call(wrap__str_c, sep, collapse, parts)

rust_str_length <- function(string, version) .Call(wrap__str_length, string, version)

rust_str_trim <- function(side, string, version) .Call(wrap__str_trim, side, string, version)

rust_str_squish <- function(string, version) .Call(wrap__str_squish, string, version)

rust_str_sub <- function(string, start, end, version) .Call(wrap__str_sub, string, start, end, version)

rust_str_pad <- function(string, width, pad, side, use_width, version) .Call(wrap__str_pad, string, width, pad, side, use_width, version)

rust_str_to_lower <- function(locale, string, version) .Call(wrap__str_to_lower, locale, string, version)

rust_str_to_upper <- function(locale, string, version) .Call(wrap__str_to_upper, locale, string, version)

rust_str_to_title <- function(locale, string, version) .Call(wrap__str_to_title, locale, string, version)

rust_str_to_sentence <- function(locale, string, version) .Call(wrap__str_to_sentence, locale, string, version)

rust_str_detect <- function(string, pattern, negate, version) .Call(wrap__str_detect, string, pattern, negate, version)

rust_str_starts <- function(string, pattern, negate, version) .Call(wrap__str_starts, string, pattern, negate, version)

rust_str_ends <- function(string, pattern, negate, version) .Call(wrap__str_ends, string, pattern, negate, version)

rust_str_count <- function(string, pattern, version) .Call(wrap__str_count, string, pattern, version)

rust_str_locate <- function(string, pattern, version) .Call(wrap__str_locate, string, pattern, version)

rust_str_locate_all <- function(string, pattern, version) .Call(wrap__str_locate_all, string, pattern, version)

rust_str_extract <- function(string, pattern, group, version) .Call(wrap__str_extract, string, pattern, group, version)

rust_str_extract_all <- function(string, pattern, simplify, version) .Call(wrap__str_extract_all, string, pattern, simplify, version)

rust_str_match <- function(string, pattern, version) .Call(wrap__str_match, string, pattern, version)

rust_str_match_all <- function(string, pattern, version) .Call(wrap__str_match_all, string, pattern, version)

rust_str_replace <- function(string, pattern, replacement, version) .Call(wrap__str_replace, string, pattern, replacement, version)

rust_str_replace_all <- function(string, pattern, replacement, version) .Call(wrap__str_replace_all, string, pattern, replacement, version)

rust_str_splice <- function(string, pattern, texts, firsts, all, version) .Call(wrap__str_splice, string, pattern, texts, firsts, all, version)

rust_str_split <- function(string, pattern, n, simplify, version) .Call(wrap__str_split, string, pattern, n, simplify, version)

rust_str_split_i <- function(string, pattern, i, version) .Call(wrap__str_split_i, string, pattern, i, version)

rust_word <- function(string, start, end, sep, version) .Call(wrap__word, string, start, end, sep, version)

rust_is_copied_by_stringi <- function(string) .Call(wrap__is_copied_by_stringi, string)

rust_unlike_in_icu <- function(patterns) .Call(wrap__unlike_in_icu, patterns)

rust_cut_wider <- function(x, sep, as_stringr, width, merges, at_start) .Call(wrap__cut_wider, x, sep, as_stringr, width, merges, at_start)

rust_cut_longer <- function(x, sep, as_stringr) .Call(wrap__cut_longer, x, sep, as_stringr)

rust_cut_groups <- function(x, pattern, as_stringr) .Call(wrap__cut_groups, x, pattern, as_stringr)

rust_unite <- function(parts, sep, skips_na) .Call(wrap__unite, parts, sep, skips_na)

rust_pattern_flags <- function(pattern, flags) .Call(wrap__pattern_flags, pattern, flags)

rust_check_pattern <- function(pattern) .Call(wrap__check_pattern, pattern)

rust_group_names <- function(pattern, flags) .Call(wrap__group_names, pattern, flags)

rust_column_names <- function(pattern, flags) .Call(wrap__column_names, pattern, flags)

rust_pattern_text <- function(pattern) .Call(wrap__pattern_text, pattern)

rust_escape <- function(x) .Call(wrap__escape, x)

rust_detect <- function(x, pattern, flags) .Call(wrap__detect, x, pattern, flags)

rust_subset <- function(x, pattern, flags, negate) .Call(wrap__subset, x, pattern, flags, negate)

rust_count <- function(x, pattern, flags, overlap) .Call(wrap__count, x, pattern, flags, overlap)

rust_extract <- function(x, pattern, flags, group) .Call(wrap__extract, x, pattern, flags, group)

rust_extract_all <- function(x, pattern, flags, group, overlap) .Call(wrap__extract_all, x, pattern, flags, group, overlap)

rust_capture <- function(x, pattern, flags) .Call(wrap__capture, x, pattern, flags)

rust_matches <- function(x, pattern, flags, overlap) .Call(wrap__matches, x, pattern, flags, overlap)

rust_locate <- function(x, pattern, flags, group) .Call(wrap__locate, x, pattern, flags, group)

rust_positions <- function(x, pattern, flags) .Call(wrap__positions, x, pattern, flags)

rust_split <- function(x, pattern, flags, most) .Call(wrap__split, x, pattern, flags, most)

rust_field <- function(x, pattern, flags, number) .Call(wrap__field, x, pattern, flags, number)

rust_separate <- function(x, pattern, flags, width) .Call(wrap__separate, x, pattern, flags, width)

rust_trim <- function(x, left, right) .Call(wrap__trim, x, left, right)

rust_squish <- function(x) .Call(wrap__squish, x)

rust_fold <- function(x) .Call(wrap__fold, x)

rust_nearest <- function(x, table, max_distance, ignore_case, ignore_accents) .Call(wrap__nearest, x, table, max_distance, ignore_case, ignore_accents)

rust_classify <- function(x, patterns, flags) .Call(wrap__classify, x, patterns, flags)

rust_pairs <- function(x, patterns, flags) .Call(wrap__pairs, x, patterns, flags)

rust_replace <- function(x, pattern, flags, templates, all) .Call(wrap__replace, x, pattern, flags, templates, all)

rust_replace_each <- function(x, pattern, flags, texts, firsts, all) .Call(wrap__replace_each, x, pattern, flags, texts, firsts, all)

rust_replace_many <- function(x, terms, flags, replacements, all) .Call(wrap__replace_many, x, terms, flags, replacements, all)

rust_split_as_base <- function(x, pattern, flags) .Call(wrap__split_as_base, x, pattern, flags)

rust_match_objects <- function(x, pattern, flags, drop_in, perl) .Call(wrap__match_objects, x, pattern, flags, drop_in, perl)
