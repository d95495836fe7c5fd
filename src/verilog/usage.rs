//! Which bits of which signals a module reads, so that the rest can be marked as unused.

use std::collections::{BTreeSet, HashMap};

/// For each name that is read: the bits selected, or `None` if all of it is read.
#[derive(Default)]
pub(super) struct Usage(HashMap<String, Option<BTreeSet<usize>>>);

impl Usage {
    /// Records what the expression `text` reads, and hands it back.
    pub fn note(&mut self, text: String) -> String {
        let mut rest = text.as_str();
        let in_name = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'';
        while let Some(start) = rest.find(in_name) {
            let token = &rest[start..];
            let name;
            (name, rest) = token.split_at(token.find(|c| !in_name(c)).unwrap_or(token.len()));
            let read = self.0.entry(name.into()).or_insert(Some(BTreeSet::new()));
            match (selection(rest), read.as_mut()) {
                (Some((high, low)), Some(bits)) => bits.extend(low..=high),
                _ => *read = None,
            }
        }
        text
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The parts of a signal that nothing reads.
    pub fn unread(&self, name: &str, width: usize) -> Vec<String> {
        let bits = match self.0.get(name) {
            None => return vec![name.into()],
            Some(None) => return vec![],
            Some(Some(bits)) => bits,
        };
        let unread: Vec<usize> = (0..width).filter(|bit| !bits.contains(bit)).collect();
        let runs = unread.chunk_by(|low, high| low + 1 == *high);
        runs.map(|run| format!("{name}[{}:{}]", run[run.len() - 1], run[0])).collect()
    }
}

/// The `[high:low]` or `[bit]` that `text` starts with.
fn selection(text: &str) -> Option<(usize, usize)> {
    let (inside, _) = text.strip_prefix('[')?.split_once(']')?;
    let (high, low) = inside.split_once(':').unwrap_or((inside, inside));
    Some((high.parse().ok()?, low.parse().ok()?))
}
