//! What differs in the findings on a lift that is already built.

use super::design::Draft;
use crate::model::CheckStatus;
use crate::results::{Callout, Check, CheckId};

/// How the sentences begin that advise another design.
const ADVICE: [&str; 6] = ["Use ", "Add ", "Let ", "Place ", "Stagger ", "A higher "];

/// Its strength and stability still fail it. Other limits warn, and nothing is advised that would change it.
pub fn judge_as_existing(draft: &mut Draft) {
    for check in draft.findings.checks.iter_mut().filter(|check| check.status != CheckStatus::Ok) {
        if check.status == CheckStatus::Fail && !check.id.is_structural() {
            check.status = CheckStatus::Warn;
        }
        let is_finding = |sentence: &&str| !ADVICE.iter().any(|start| sentence.starts_with(start));
        let findings = |reason: &str| reason.split_inclusive(". ").filter(is_finding).collect::<String>();
        check.reason = check.reason.as_deref().map(|reason| findings(reason).trim_end().into());
    }
    let needs_studs = |check: &&mut Check| check.id == CheckId::Punching && check.status == CheckStatus::Warn;
    if let Some(reason) = draft.findings.checks.iter_mut().find(needs_studs).and_then(|check| check.reason.as_mut()) {
        *reason = format!("{reason} If the existing slab has none, it is overloaded: set punching = plain.").into();
    }
    draft.needs_remedy = false;
    draft.callouts.retain(|callout| matches!(callout, Callout::Lightweight(_)));
}
