//! Any enum is read and compiled, or else refused with messages that can be shown.

pub fn check(text: &str) {
    let Some((source, tokens)) = lexgen_fuzz::rust_source(text) else { return };
    let Ok(input) = syn::parse2(tokens) else { return };
    let (definition, mut errors) = lexgen_attrs::read(&input);
    if let Some(definition) = definition {
        // The derive's own limits would take seconds to reach.
        let built = lexgen_fuzz::build(&definition.grammar);
        if built.is_err_and(|faults| faults.to_string().contains("past the limit")) {
            return;
        }
        match definition.compile() {
            Ok(_) if errors.is_empty() => return,
            Ok(_) => {}
            Err(faults) => errors.extend(faults.into_iter().map(Into::into)),
        }
    }
    assert!(!errors.is_empty(), "refused without a message");
    lexgen_cli::rust::failure(&source, errors);
}
