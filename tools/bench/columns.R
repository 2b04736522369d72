# The drop-ins on made-up columns, of the kinds that people clean.

list(
  log_status = detect('" 50[0-9] ', logs),
  log_method = workload(
    grepl("POST", logs, fixed = TRUE), stringi = stringi::stri_detect_fixed(logs, "POST")
  ),
  log_fields = capture(request, few_logs),
  log_split = workload(
    strsplit(logs, " ", fixed = TRUE), stringi = stringi::stri_split_fixed(logs, " ")
  ),
  phone_check = detect(phone, phones),
  phone_digits = replace_all("[^0-9]", "", phones),
  phone_loop = workload(
    for (row in few_phones) grepl(phone, row),
    pcre = for (row in few_phones) grepl(phone, row, perl = TRUE),
    stringi = for (row in few_phones) stringi::stri_detect_regex(row, phone)
  ),
  email_find = detect(email, notes),
  email_mask = replace_all(email, "<email>", notes),
  name_trim = replace_all("^\\s+|\\s+$", "", people),
  name_swap = replace_all("([^ ,]+), +([^ ]+)", "\\2 \\1", people),
  tag_locate = locate_all(tag, html),
  tag_extract = extract_all(tag, html),
  repeated_values = replace_all(" *\\([0-9]+ ml\\)", "", products)
)
