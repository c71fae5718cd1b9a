//! What a pattern's tree alone says about its groups.

use lexgen_format::groups::Bound;
use regex_syntax::hir::{Hir, HirKind};

/// The name of each group, once.
pub(super) fn names(hir: &Hir) -> Vec<&str> {
    let (mut names, mut pending) = (Vec::new(), vec![hir]);
    while let Some(hir) = pending.pop() {
        names.extend(name_of(hir).filter(|name| !names.contains(name)));
        pending.extend(hir.kind().subs().iter().rev());
    }
    names
}

/// Whether the group `name` takes part in every match.
pub(super) fn always_has(hir: &Hir, name: &str) -> bool {
    let has = |part| always_has(part, name);
    match hir.kind() {
        _ if name_of(hir) == Some(name) => true,
        HirKind::Repetition(times) if times.min == 0 => false,
        HirKind::Alternation(branches) => branches.iter().all(has),
        other => other.subs().iter().any(has),
    }
}

/// Whether a group `name` matches the empty string.
pub(super) fn can_match_nothing(hir: &Hir, name: &str) -> bool {
    name_of(hir) == Some(name) && hir.properties().minimum_len() == Some(0)
        || hir.kind().subs().iter().any(|part| can_match_nothing(part, name))
}

/// The start and the end of the group `name`, where they are the same in every match.
pub(super) fn fixed_bounds(mut hir: &Hir, name: &str) -> [Option<Bound>; 2] {
    if count(hir, name) != 1 {
        return [None, None];
    }
    // The lengths of what comes before and after `hir`, as long as they are fixed.
    let (mut before, mut after) = (Some(0), Some(0));
    while name_of(hir) != Some(name) {
        let (HirKind::Concat(_) | HirKind::Capture(_)) = hir.kind() else { return [None, None] };
        let parts = hir.kind().subs();
        let index = parts.iter().position(|part| count(part, name) > 0).unwrap_or(0);
        before = parts[..index].iter().fold(before, plus);
        after = parts[index + 1..].iter().fold(after, plus);
        hir = &parts[index];
    }
    [
        before.map(Bound::FromStart).or(plus(after, hir).map(Bound::FromEnd)),
        after.map(Bound::FromEnd).or(plus(before, hir).map(Bound::FromStart)),
    ]
}

/// `length` and that of `hir`, in bytes, if both are fixed.
fn plus(length: Option<usize>, hir: &Hir) -> Option<usize> {
    let (least, most) = (hir.properties().minimum_len()?, hir.properties().maximum_len()?);
    length?.checked_add(least).filter(|_| least == most)
}

fn count(hir: &Hir, name: &str) -> usize {
    let below: usize = hir.kind().subs().iter().map(|part| count(part, name)).sum();
    below + usize::from(name_of(hir) == Some(name))
}

fn name_of(hir: &Hir) -> Option<&str> {
    if let HirKind::Capture(group) = hir.kind() { group.name.as_deref() } else { None }
}
