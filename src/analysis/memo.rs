//! Answers that are kept, to be recalled when the same question is asked again.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A question must hold all that its answer depends on.
#[derive(Debug)]
pub struct Memo<Question, Answer>(Mutex<Vec<Known<Question, Answer>>>);

#[derive(Debug)]
struct Known<Question, Answer> {
    question: Question,
    answer: Answer,
    /// Since the last `forget_unused`.
    is_used: bool,
}

impl<Question, Answer> Default for Memo<Question, Answer> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<Question: PartialEq, Answer: Clone> Memo<Question, Answer> {
    pub fn recall(&self, question: &Question) -> Option<Answer> {
        let mut all = self.all();
        let known = all.iter_mut().find(|known| known.question == *question)?;
        known.is_used = true;
        Some(known.answer.clone())
    }

    pub fn keep(&self, question: Question, answer: &Answer) {
        self.all().push(Known { question, answer: answer.clone(), is_used: true });
    }

    /// Other threads do not wait while it is worked out.
    pub fn recall_or(&self, question: Question, work_out: impl FnOnce() -> Answer) -> Answer {
        self.recall(&question).unwrap_or_else(|| {
            let answer = work_out();
            self.keep(question, &answer);
            answer
        })
    }

    /// Forgets what has not been asked since the last time, unless it `is_needed`.
    pub fn forget_unused(&self, is_needed: impl Fn(&Answer) -> bool) {
        self.all().retain_mut(|known| std::mem::take(&mut known.is_used) || is_needed(&known.answer));
    }

    fn all(&self) -> MutexGuard<'_, Vec<Known<Question, Answer>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
