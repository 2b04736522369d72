test_against_base("regexec")
test_against_base("gregexec")

test_that("groups follow the POSIX rules in the default dialect", {
  patterns <- c(
    "(a|ab)(bc|c)", "(a|ab)(c|bcd)(d*)", "(a*)(a*)", "(a*)(ab)?(b*)", "(.*)(b.*)", "(a|b)*",
    "((a)|(b))+", "(ab|a)(bc|c)?", "(a{1,2})(a{1,2})", "(|a)(a*)", "(.*?)b(.*)", "((a+)(b+))+c?",
    "(a*)+"
  )
  subjects <- list(c("abc", "abcd", "aab", "aaa", "b", "abab", ""), c("\u00e9abcd", "aabbab"))
  expect_as_base(cross_calls(c("regexec", "gregexec"), patterns, subjects))
})

test_that("gregexec matches each fragment afresh, as base R does", {
  patterns <- c("(^b)|(b)", "\\Ba", "(a)(x)?", "(a$)|(a)")
  expect_as_base(cross_calls("gregexec", patterns, list(c("ab", "ba ba")), flags = DIALECTS))
})
