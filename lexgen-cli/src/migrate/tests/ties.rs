use super::Version::{V13, V15, V16};
use super::{check_enum, migrated};

#[test]
fn a_later_rule_that_logos_prefers() {
    for variants in [
        r#"#[regex("//[a-z/]*")] Line, #[regex("///[a-z/]*"«→, priority = 1»)] Doc"#,
        r#"#[regex("[a-z]+")] Name, #[regex("true|false", f«→, priority = 1»,)] Bool"#,
        r#"#[regex("[a-zA-Z]+")] Name, #[regex("(?i:select)"«→, priority = 1»)] Select"#,
    ] {
        check_enum(V16, "", variants);
    }
}

#[test]
fn priorities_that_decide_nothing_go() {
    check_enum(
        V16,
        "",
        r#"#[regex("[a-z]+"«, priority = 1→»)] A, #[token("if"«, priority = 9→»)] B"#,
    );
}

#[test]
fn a_stated_priority_may_be_lower_than_the_score() {
    let variants =
        r#"#[regex("[a-z]{2}"«, priority = 2→»)] A, #[regex("a[a-z]"«→, priority = 1»)] B"#;
    check_enum(V16, "", variants);
}

#[test]
fn a_skip_rule_gets_room_for_its_priority() {
    let variants = r##"#[regex("#!.")] A, #[regex("#a.")] B"##;
    check_enum(
        V16,
        r##"#[«logos→lexer»(skip« →(»"#.+"«→, priority = -1)», extras = X)]"##,
        variants,
    );
}

#[test]
fn each_version_has_its_own_scores() {
    let rivals = |priority| format!(r#"#[regex("a[a-z]*")] A, #[regex("[ab][0-9]?"{priority})] B"#);
    check_enum(V13, "", &rivals(""));
    check_enum(V15, "", &rivals(", priority = «3→1»"));
    let folded = |priority| format!(r#"#[regex("(?i)if")] A, #[regex("i."{priority})] B"#);
    check_enum(V13, "", &folded("«→, priority = 1»"));
}

#[test]
fn ties_hold_with_or_without_a_conditional_rule() {
    let variants = r#"#[regex("[a-z]f", priority = «1→-1»)] A, #[regex("i[a-z]")] B,
        #[cfg(x)] #[token("if"«, priority = 9→»)] C"#;
    check_enum(V16, "", variants);
}

#[test]
fn ties_are_those_of_a_lazy_pattern_made_greedy() {
    let variants = r#"#[regex("<>[>x]")] A, #[regex("<>[>y]"«, priority = 7→»)] B,
        #[regex("<>*«?→»>", priority = «9→1»)] Lazy"#;
    check_enum(V16, "", variants);
}

#[test]
fn an_unknown_version_is_told_from_what_compiles() {
    // Since 0.14 these two rules tie at one priority.
    let old = r#"#[derive(Logos)] enum T { #[regex("[a-z]+")] A, #[regex("a[0-9]*")] B }"#;
    let migration = migrated(old, None);
    assert!(migration.text.contains(r#""a[0-9]*", priority = 1"#), "{migration:?}");
    assert!(migration.remarks.is_empty(), "{migration:?}");
}
