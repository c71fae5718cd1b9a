//! What the code around a lexer does with its modes and groups.
//!
//! A parser in another file may enter a mode that no rule enters. So before a mode is called unused,
//! the whole workspace is searched for calls. The search goes by names and not by types, and where
//! it cannot tell, it assumes a use.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use lexgen_attrs::Definition;
use lexgen_core::analysis::CodeUses;
use lexgen_core::{ModeId, RuleId};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::inputs::Input;
use crate::grammar_file::plain_name;
use crate::rust;
use crate::rust::token::{is_punct, list, string, words};
use crate::source::Source;
use crate::workspace::{ModuleFinder, Workspace, identity, nearest_package};

/// The files that are checked, and the rest of their workspaces. These are read when first needed.
pub struct Code<'a> {
    inputs: &'a [Input],
    calls: OnceCell<Calls>,
}

/// The code, as one lexer sees it.
pub struct LexerCode<'a> {
    pub code: &'a Code<'a>,
    pub definition: &'a Definition,
}

#[derive(Default)]
struct Calls {
    /// The words in the arguments of `set_mode` and `push_mode`.
    modes: HashSet<String>,
    /// Whether one of those arguments is a variable or a call, and so may be any mode in `values`.
    has_computed_mode: bool,
    /// The words that may be values: those after `::`, `=` or `=>`, or alone in brackets.
    values: HashSet<String>,
    /// The arguments of `capture` and `capture_span`, with `None` for one that is no literal.
    groups: HashSet<Option<String>>,
}

impl CodeUses for LexerCode<'_> {
    fn enters_mode(&self, mode: ModeId) -> bool {
        let (calls, name) = (self.code.calls(), plain_name(&self.definition.modes[mode.index()]));
        calls.modes.contains(&name) || calls.has_computed_mode && calls.values.contains(&name)
    }

    fn reads_group(&self, rule: RuleId, name: &str) -> bool {
        let action = &self.definition.actions[rule.index()];
        action.captures.iter().any(|capture| capture.name == name)
            || action.callback.is_some()
                && [Some(name.to_owned()), None]
                    .iter()
                    .any(|it| self.code.calls().groups.contains(it))
    }
}

impl<'a> Code<'a> {
    pub fn new(inputs: &'a [Input]) -> Self {
        Self { inputs, calls: OnceCell::new() }
    }

    fn calls(&self) -> &Calls {
        self.calls.get_or_init(|| {
            let mut calls = Calls::default();
            self.inputs.iter().for_each(|input| calls.search(&input.file.source));
            neighbours(self.inputs)
                .iter()
                .flat_map(|it| Source::read(it))
                .for_each(|it| calls.search(&it));
            calls
        })
    }
}

/// For each input, the files of the workspace that compiles it, or else its modules and the files
/// beside it.
fn neighbours(inputs: &[Input]) -> BTreeSet<PathBuf> {
    let mut workspaces = HashMap::new();
    let mut files = BTreeSet::new();
    for path in inputs.iter().filter(|it| it.path.is_file()).map(|it| identity(&it.path)) {
        let Some(directory) = path.parent().filter(|_| !files.contains(&path)) else { continue };
        let package = nearest_package(directory);
        let compiled =
            package.map(|it| workspaces.entry(it).or_insert_with_key(|it| compiled_with(it)));
        if let Some(compiled) = compiled.filter(|compiled| compiled.contains(&path)) {
            files.extend(compiled.iter().cloned());
        } else {
            let beside = directory.read_dir().into_iter().flatten().flatten().map(|it| it.path());
            files.extend(
                beside.filter(|it| it.is_file() && it.extension().is_some_and(|it| it == "rs")),
            );
            files.extend(ModuleFinder::default().files_below(&path).into_iter().map(|it| it.path));
        }
    }
    files
}

/// The files of `package` and of the other members of its workspace.
fn compiled_with(package: &Path) -> BTreeSet<PathBuf> {
    let find = |directory: &Path| Workspace::find(directory).ok()?;
    let own = find(package);
    let root = own.as_ref().and_then(|it| it.root_manifest.as_ref()?.parent());
    let whole = root.filter(|&root| root != package).and_then(find);
    own.iter().chain(&whole).flat_map(Workspace::files).map(|file| identity(&file.path)).collect()
}

impl Calls {
    fn search(&mut self, source: &Source) {
        let is_relevant = ["_mode", "Mode", "capture"].iter().any(|it| source.text.contains(it));
        let tokens = is_relevant.then(|| rust::tokens(source).ok()).flatten();
        // Each list of tokens, and whether it is in an attribute and outside a callback's braces.
        let mut pending = Vec::from_iter(tokens.map(|tokens| (tokens, false)));
        while let Some((tokens, in_attribute)) = pending.pop() {
            let tokens = Vec::from_iter(tokens);
            for (index, token) in tokens.iter().enumerate() {
                let before = index.checked_sub(1).map(|before| &tokens[before]);
                let follows = |symbol| before.is_some_and(|before| is_punct(before, symbol));
                match token {
                    TokenTree::Group(group) => {
                        if let (Some(TokenTree::Ident(name)), false) =
                            (before, declares(&tokens[..index]))
                        {
                            self.call(&name.to_string(), group.stream(), in_attribute);
                        }
                        let stays = in_attribute && group.delimiter() != Delimiter::Brace;
                        pending.push((group.stream(), stays || follows('#')));
                    }
                    TokenTree::Ident(word)
                        if follows(':')
                            || !in_attribute
                                && (follows('=') || follows('>') || tokens.len() == 1) =>
                    {
                        self.values.insert(plain_name(word));
                    }
                    _ => {}
                }
            }
        }
    }

    fn call(&mut self, name: &str, arguments: TokenStream, in_attribute: bool) {
        if !["set_mode", "push_mode", "capture", "capture_span"].contains(&name) {
            return;
        }
        let Some(argument) = list(arguments.clone()).pop() else { return };
        let last = &argument[argument.len() - 1];
        if name.ends_with("mode") {
            self.modes.extend(words(arguments).map(|word| word.replace("r#", "")));
            let spelling =
                if let TokenTree::Ident(word) = last { plain_name(word) } else { String::new() };
            let is_path = argument.len() > 2 && is_punct(&argument[argument.len() - 2], ':');
            // A variant starts in upper case, and a constant stays in it.
            let is_variant = spelling.starts_with(char::is_uppercase)
                && (spelling.contains(char::is_lowercase) || is_path && spelling.len() == 1);
            self.has_computed_mode |= !is_variant;
        } else if string(last).is_some() || !in_attribute {
            self.groups.insert(string(last));
        }
    }
}

/// Whether `tokens` end with `fn name`, so that the brackets after them are no call.
fn declares(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Ident(keyword), _] if keyword == "fn")
}
