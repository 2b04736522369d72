destination: .build/site

template:
  bootstrap: 5

articles:
  - title: Guides
    navbar: ~
    contents:
      - oxgrep
      - from-base-and-stringr
      - files
      - compatibility
      - performance

reference:
  - title: Drop-ins
    desc: Base R's and the tidyverse's functions, with the same arguments and results.
    contents:
      - ox_use
      - grep
      - sub
      - regexpr
      - regmatches
      - strsplit
      - trimws
      - strcapture
      - grepRaw
      - agrep
      - adist
  - title: Find and extract
    desc: Results as plain vectors, lists and data frames.
    contents:
      - ox_detect
      - ox_subset
      - ox_locate
      - ox_which
      - ox_pairs
      - ox_extract
      - ox_capture
      - easyGregexpr
  - title: Replace and split
    contents:
      - ox_replace
      - ox_replace_many
      - ox_remove
      - ox_trim
      - ox_split
      - ox_separate
      - ox_field
  - title: Link names
    contents:
      - ox_fold
      - ox_nearest
  - title: Files
    contents:
      - ox_file_search
      - ox_file_replace
      - oxgrep-files
  - title: Write patterns
    contents:
      - oxgrep-syntax
      - ox_pattern
      - ox_escape
  - title: Debug patterns
    contents:
      - ox_view
      - ox_explain
  - title: Settings
    contents:
      - oxgrep-options
      - ox_cache_info
