//! `#[lexer(..)]` on the enum.

use lexgen_core::Subpattern;
use lexgen_core::lint::Lint;
use lexgen_core::suggest::did_you_mean;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::{Attribute, Error, Lifetime, LitBool, Result};

use crate::argument::{Argument, arguments};
use crate::definition::Backend;
use crate::names::{Given, Site, unknown};
use crate::reader::Reader;
use crate::target::Target;

impl Reader {
    pub(crate) fn enum_attributes(&mut self, attributes: &[Attribute]) {
        let mut options = Vec::new();
        for attribute in attributes {
            if !attribute.path().is_ident("lexer") {
                self.refuse_attributes(std::slice::from_ref(attribute), "the enum");
                continue;
            }
            match arguments(attribute, "#[lexer(options)]") {
                Ok(arguments) => self.expand_includes(
                    arguments.into_iter().map(|it| (it, None)).collect(),
                    &mut options,
                ),
                Err(error) => {
                    let written = attribute.to_token_stream().to_string();
                    let lost = Site::Enum.names().filter(|name| written.contains(name));
                    self.definition.doubts.lose(lost, &error);
                    self.lose_rule(error);
                }
            }
        }
        // A skip rule may come before the `modes` or the `crate` that it depends on.
        let (skips, others): (Vec<_>, Vec<_>) = options
            .into_iter()
            .partition(|(option, _)| option.name().is_some_and(|name| name == "skip"));
        let mut given = Given::default();
        for (option, origin) in others {
            self.origin = origin;
            if let Err(error) = self.enum_option(&option, &mut given) {
                let error = self.with_origin(error);
                self.definition.doubts.lose(Site::Enum.meant(&option), &error);
                self.errors.push(error);
            }
        }
        self.replace_parameters();
        for (skip, origin) in skips {
            self.origin = origin;
            if let Err(error) = self.skip_rule(&skip) {
                self.lose_rule(self.with_origin(error));
            }
        }
        self.origin = None;
    }

    fn enum_option(&mut self, option: &Argument, given: &mut Given) -> Result<()> {
        let reject = || Site::Enum.reject(option);
        let name = option.name().ok_or_else(reject)?.to_string();
        if name == "subpattern" {
            return self.subpattern(&option.rest().filter(Argument::has_value).ok_or_else(reject)?);
        }
        if name == "type" {
            return self.replacement(&option.rest().ok_or_else(reject)?, reject);
        }
        if Site::Enum.names().any(|known| known == name) {
            given.once(&name, option)?;
        }
        let definition = &mut self.definition;
        match (name.as_str(), option.value(), option.list().transpose()?.as_deref()) {
            ("extras", Some(_), _) => definition.extras = Some(value_of(option)?),
            ("error", Some(_), _) => definition.error = Some(value_of(option)?),
            ("error", _, Some([error, callback @ ..])) if callback.len() <= 1 => {
                definition.error = Some(error.quoted().map_err(|_| reject())?);
                if let [callback] = callback {
                    let slot = &mut definition.error_callback;
                    let unfinished = |_: &_| *slot = Some(callback.unfinished_callback());
                    *slot = Some(callback.callback().inspect_err(unfinished)?);
                }
            }
            ("utf8", Some(_), _) => definition.grammar.utf8 = value_of::<LitBool>(option)?.value,
            ("crate", Some(_), _) => definition.crate_path = Some(value_of(option)?),
            ("lifetime", Some(value), _) if value.word("").is_ok_and(|word| word == "none") => {
                definition.lifetime = None;
            }
            ("lifetime", Some(value), _) => self.lifetime(value_of(option)?, &value)?,
            ("modes", _, Some(modes @ [_, ..])) => self.modes(modes)?,
            ("backend", Some(value), _) => {
                let word = value.word("`direct` or `table`")?;
                let backend = match word.to_string().as_str() {
                    "direct" => Backend::Direct,
                    "table" => Backend::Table,
                    _ => return Err(unknown("back end", &word, &["direct", "table"])),
                };
                definition.backend = Some((backend, word.span()));
            }
            ("display", ..) if option.is_word() => definition.display = true,
            ("plain", ..) if option.is_word() => {
                definition.plain = option.name().map(|it| it.span())
            }
            ("ignore", _, Some(flags)) => {
                self.default_case = Argument::case(flags).ok_or_else(reject)??
            }
            ("tab_width", Some(value), _) => {
                definition.grammar.tab_width = value.number("a tab width", 1..=u8::MAX.into())?;
                self.tab_width = Some(value.span());
            }
            ("allow", _, Some(checks @ [_, ..])) => {
                for check in checks {
                    let word = check.word("`unreachable`, or the name of a warning")?;
                    match Lint::ALL.into_iter().find(|lint| word == lint.name()) {
                        Some(lint) => definition.allowed.push(lint),
                        None if word == "unreachable" => {
                            definition.grammar.allow_unreachable = true
                        }
                        None => {
                            let known = [&["unreachable"][..], &Lint::ALL.map(Lint::name)].concat();
                            return Err(unknown("check", &word, &known));
                        }
                    }
                }
            }
            _ => return Err(reject()),
        }
        Ok(())
    }

    /// `name = "pattern"`. It is the core that rejects a name declared twice.
    fn subpattern(&mut self, declaration: &Argument) -> Result<()> {
        let (Some(name), Some(value)) = (declaration.name(), declaration.value()) else {
            return Err(declaration.error(r#"expected `name = "pattern"`"#));
        };
        let (pattern, span) = value.text()?;
        let name = name.unraw().to_string();
        self.definition.grammar.subpatterns.push(Subpattern { name, pattern });
        self.definition.spans.subpatterns.push((span, self.origin.clone()));
        Ok(())
    }

    /// The `T = X` of `type T = X`.
    fn replacement(&mut self, declaration: &Argument, reject: impl Fn() -> Error) -> Result<()> {
        let ty = declaration.value().and_then(|value| value.quoted().ok());
        let (name, ty) = declaration.name().zip(ty).ok_or_else(reject)?;
        let parameters = self.definition.generics.type_params();
        let declared: Vec<_> = parameters.map(|it| it.ident.to_string()).collect();
        let message = if !declared.contains(&name.to_string()) {
            let ending = match declared.is_empty() {
                true => "; remove this option".to_owned(),
                false => did_you_mean(&name.to_string(), declared.iter().map(String::as_str)),
            };
            format!("the enum has no type parameter `{name}`{ending}")
        } else if self.replaced.iter().any(|(earlier, _)| *earlier == name) {
            format!("`type {name}` is given twice")
        } else {
            self.replaced.push((name, ty));
            return Ok(());
        };
        Err(Error::new(name.span(), message))
    }

    /// Applies each `type T = X`, now that the source's lifetime is known.
    fn replace_parameters(&mut self) {
        let definition = &mut self.definition;
        let target = Target::new(&definition.generics, &self.replaced, &mut definition.lifetime);
        for ty in [&mut definition.extras, &mut definition.error].into_iter().flatten() {
            *ty = target.substituted(ty);
        }
        definition.target = target;
    }

    fn lifetime(&mut self, lifetime: Lifetime, written: &Argument) -> Result<()> {
        let generics = &self.definition.generics;
        let declared: Vec<_> = generics.lifetimes().map(|it| it.lifetime.to_string()).collect();
        let name = lifetime.to_string();
        if !declared.contains(&name) {
            let ending = did_you_mean(&name, declared.iter().map(String::as_str));
            return Err(written.error(format!("the enum has no lifetime `{name}`{ending}")));
        }
        self.definition.lifetime = Some(lifetime);
        Ok(())
    }

    fn modes(&mut self, modes: &[Argument]) -> Result<()> {
        for mode in modes {
            let word = mode.word("the name of a mode")?;
            let name = word.unraw().to_string();
            if self.definition.grammar.modes.contains(&name) {
                self.errors.push(mode.error(format!("the mode `{name}` is declared twice")));
            } else {
                self.definition.grammar.add_mode(&name);
                self.definition.modes.push(word);
            }
        }
        Ok(())
    }
}

/// What follows `name =`.
fn value_of<T: Parse>(option: &Argument) -> Result<T> {
    option.value().and_then(|value| value.quoted().ok()).ok_or_else(|| Site::Enum.reject(option))
}
