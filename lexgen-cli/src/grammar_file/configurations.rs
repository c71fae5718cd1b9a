//! An enum with `cfg` or `cfg_attr` in it, which is a different grammar in each configuration.
//!
//! The source does not say which options can be set together: `feature = "sql"` and `feature =
//! "css"` may each add a rule for the same text, and never be used at once. So a *part* of the
//! enum, meaning a conditional variant, field or attribute, counts as valid if some configuration
//! that includes it is valid. The configuration with the most parts is tried first, and usually has
//! them all.

use std::collections::{BTreeMap, BTreeSet};

use syn::punctuated::Punctuated;
use syn::{Data, DeriveInput, Fields, Meta};

use crate::rust::cfg::{Attribute, Condition};
use crate::rust::token::words;

/// The options that are set, spelt as in [`Condition::Option`]. All others are not.
pub type Options = BTreeSet<String>;

/// How many configurations of one enum are compiled, and how many of them for one part.
const MAX_ATTEMPTS: usize = 64;
const MAX_ATTEMPTS_PER_PART: usize = 8;
/// How many of one condition's options are varied.
const MAX_VARIED: usize = 12;
/// The keys that have one value on each target.
const SINGLE_VALUED: [&str; 7] = [
    "target_os",
    "target_arch",
    "target_env",
    "target_endian",
    "target_pointer_width",
    "target_vendor",
    "panic",
];

pub struct Configurations {
    input: DeriveInput,
    /// When the enum exists and derives `Lexer`.
    required: Condition,
    /// The condition of each conditional variant, field and lexgen attribute.
    parts: Vec<Condition>,
}

/// The outcome of [`Configurations::cover`].
pub struct Coverage<T, E> {
    /// The valid configurations that were needed.
    pub valid: Vec<(Options, T)>,
    /// The errors of the parts that no valid configuration has.
    pub errors: Vec<E>,
    /// Whether the limit on attempts left some part untried.
    pub incomplete: bool,
}

impl Configurations {
    pub fn new(input: DeriveInput) -> Self {
        let derives = expand(&input.attrs).filter(|it| it.is_named("derive"));
        let derives = derives.filter(|it| words(it.stream()).any(|word| word == "Lexer"));
        let mut required = vec![requirement(&input.attrs)];
        let derived = Vec::from_iter(derives.map(|it| it.condition));
        required.extend((!derived.is_empty()).then_some(Condition::Any(derived)));

        let mut parts = Vec::from_iter(our_conditions(&input.attrs));
        if let Data::Enum(data) = &input.data {
            for variant in &data.variants {
                let exists = requirement(&variant.attrs);
                let fields = variant.fields.iter().map(|field| requirement(&field.attrs));
                let inner = our_conditions(&variant.attrs).chain(fields);
                parts.extend(inner.map(|inner| Condition::All(vec![exists.clone(), inner])));
                parts.push(exists);
            }
        }
        let mut seen = BTreeSet::new();
        parts.retain(|part| part.constant().is_none() && seen.insert(part.clone()));
        Self { input, required: Condition::All(required), parts }
    }

    /// Whether the rules depend on the configuration.
    pub fn vary(&self) -> bool {
        !self.parts.is_empty()
    }

    /// Whether the enum is a lexer under `options`.
    pub fn exists_in(&self, options: &Options) -> bool {
        holds(&self.required, options)
    }

    /// The enum as the derive receives it under `options`.
    pub fn apply(&self, options: &Options) -> DeriveInput {
        let mut input = self.input.clone();
        apply(&mut input.attrs, options);
        if let Data::Enum(data) = &mut input.data {
            retain(&mut data.variants, |variant| {
                match &mut variant.fields {
                    Fields::Named(it) => retain(&mut it.named, |it| apply(&mut it.attrs, options)),
                    Fields::Unnamed(it) => {
                        retain(&mut it.unnamed, |it| apply(&mut it.attrs, options));
                    }
                    Fields::Unit => {}
                }
                apply(&mut variant.attrs, options)
            });
        }
        input
    }

    /// Tries configurations until each part is in a valid one. The first has the most parts.
    pub fn cover<T, E: Clone + PartialEq>(
        &self,
        mut attempt: impl FnMut(DeriveInput) -> Result<T, Vec<E>>,
    ) -> Coverage<T, E> {
        let mut coverage = Coverage { valid: Vec::new(), errors: Vec::new(), incomplete: false };
        let mut failed: BTreeMap<Options, Vec<E>> = BTreeMap::new();
        let (fullest, always) = (self.fullest(), [Condition::All(Vec::new())]);
        let mut parts = Vec::from_iter(&self.parts);
        parts.retain(|part| !self.smallest_with(part).is_empty());
        parts.extend(always.iter().filter(|_| parts.is_empty()).collect::<Vec<_>>());
        for part in parts {
            let mut candidates = self.candidates(part, &fullest);
            // The errors common to all configurations with this part or, if none are, the latest.
            let mut errors: Option<Vec<E>> = None;
            while !coverage.valid.iter().any(|(options, _)| holds(part, options)) {
                let Some(options) = candidates.next() else {
                    let mut new = errors.unwrap_or_default();
                    new.retain(|error| !coverage.errors.contains(error));
                    coverage.errors.append(&mut new);
                    break;
                };
                let outcome = match failed.get(&options) {
                    Some(errors) => Err(errors.clone()),
                    None if failed.len() + coverage.valid.len() >= MAX_ATTEMPTS => {
                        coverage.incomplete = true;
                        // With no valid configuration at all, the errors so far are the best guess.
                        if coverage.valid.is_empty() {
                            continue;
                        }
                        break;
                    }
                    None => attempt(self.apply(&options)),
                };
                match outcome {
                    Ok(valid) => coverage.valid.push((options, valid)),
                    Err(found) => {
                        let mut common = errors.unwrap_or_default();
                        common.retain(|error| found.contains(error));
                        errors = Some(if common.is_empty() { found.clone() } else { common });
                        failed.insert(options, found);
                    }
                }
            }
        }
        coverage
    }

    /// The configurations to try for `part`: the fullest, then the smallest, then those that add
    /// one other part to the smallest.
    fn candidates(&self, part: &Condition, fullest: &Options) -> impl Iterator<Item = Options> {
        let smallest = self.smallest_with(part);
        let base = smallest.first().cloned().unwrap_or_default();
        let others = self.parts.iter().filter_map(|it| self.smallest_with(it).into_iter().next());
        let larger = others.map(move |other| &base | &other);
        let mut seen = BTreeSet::new();
        let all = [fullest.clone()].into_iter().chain(smallest).chain(larger);
        all.filter(move |it| self.allows(part, it) && seen.insert(it.clone()))
            .take(MAX_ATTEMPTS_PER_PART)
    }

    /// A configuration with many parts, found greedily. The host's own options are set first.
    fn fullest(&self) -> Options {
        let count = |options: &Options| self.parts.iter().filter(|it| holds(it, options)).count();
        let mentioned = Condition::All(self.parts.clone()).options();
        let host = host_options().into_iter().filter(|option| mentioned.contains(option));
        let for_parts =
            self.parts.iter().filter_map(|it| self.smallest_with(it).into_iter().next());
        let mut best = self.smallest_with(&self.required).into_iter().next().unwrap_or_default();
        for (is_host, more) in
            host.map(|it| (true, [it].into())).chain(for_parts.map(|it| (false, it)))
        {
            let joined = &best | &more;
            if self.allows(&self.required, &joined) && (is_host || count(&joined) > count(&best)) {
                best = joined;
            }
        }
        best
    }

    /// The configurations in which the lexer exists and has `part`, fewest options first. Only the
    /// options that those two conditions name are varied.
    fn smallest_with(&self, part: &Condition) -> Vec<Options> {
        let named = Condition::All(vec![part.clone(), self.required.clone()]).options();
        let mut masks = Vec::from_iter(0..1_u32 << named.len().min(MAX_VARIED));
        masks.sort_by_key(|mask| mask.count_ones());
        let options = |mask: u32| {
            let set = named.iter().zip(0..MAX_VARIED).filter(|(_, bit)| mask >> bit & 1 == 1);
            set.map(|(option, _)| option.clone()).collect()
        };
        let allowed = masks.into_iter().map(options).filter(|it| self.allows(part, it));
        allowed.take(MAX_ATTEMPTS_PER_PART / 2).collect()
    }

    fn allows(&self, part: &Condition, options: &Options) -> bool {
        let values =
            |key: &&str| options.iter().filter(|it| it.split(' ').next() == Some(key)).count();
        let is_possible = SINGLE_VALUED.iter().all(|key| values(key) <= 1)
            && !(options.contains("unix") && options.contains("windows"));
        is_possible && self.exists_in(options) && holds(part, options)
    }
}

/// The options that describe the machine which the command runs on.
pub fn host_options() -> Options {
    use std::env::consts::{ARCH, FAMILY, OS};
    let pairs = [("target_family", FAMILY), ("target_os", OS), ("target_arch", ARCH)];
    let pairs = pairs.map(|(key, value)| format!("{key} = {value:?}"));
    pairs.into_iter().chain([FAMILY.to_owned()]).collect()
}

fn holds(condition: &Condition, options: &Options) -> bool {
    condition.holds(&|option| Some(options.contains(option))) == Some(true)
}

fn expand(attributes: &[syn::Attribute]) -> impl Iterator<Item = Attribute> {
    attributes.iter().flat_map(Attribute::expand_parsed)
}

/// When the item with these attributes is compiled.
fn requirement(attributes: &[syn::Attribute]) -> Condition {
    Condition::All(expand(attributes).filter_map(|it| it.requirement()).collect())
}

/// When each attribute that the derive reads applies.
fn our_conditions(attributes: &[syn::Attribute]) -> impl Iterator<Item = Condition> {
    let is_ours =
        |it: &Attribute| ["token", "regex", "nested", "lexer"].iter().any(|n| it.is_named(n));
    expand(attributes).filter(is_ours).map(|attribute| attribute.condition)
}

/// Replaces each `cfg_attr` by what it stands for, and returns whether the item is compiled.
fn apply(attributes: &mut Vec<syn::Attribute>, options: &Options) -> bool {
    let is_compiled = holds(&requirement(attributes), options);
    for outer in std::mem::take(attributes) {
        if !outer.path().is_ident("cfg_attr") {
            attributes.push(outer);
            continue;
        }
        let applied = Attribute::expand_parsed(&outer).into_iter();
        let applied = applied.filter(|inner| holds(&inner.condition, options));
        let parsed = applied.filter_map(|inner| syn::parse2::<Meta>(inner.stream()).ok());
        attributes.extend(parsed.map(|meta| syn::Attribute { meta, ..outer.clone() }));
    }
    is_compiled
}

fn retain<T, P: Default>(list: &mut Punctuated<T, P>, mut keep: impl FnMut(&mut T) -> bool) {
    let items = std::mem::take(list).into_iter();
    *list = items.filter_map(|mut item| keep(&mut item).then_some(item)).collect();
}
