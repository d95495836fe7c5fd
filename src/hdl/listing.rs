//! Text that is filled to a width, for the printers.

pub(super) const COLUMNS: usize = 100;

/// The first sentence of a doc comment.
pub(super) fn sentence(about: &str) -> String {
    let about = about.trim().replace('`', "");
    about.split_inclusive(". ").next().unwrap_or_default().trim().into()
}

pub(super) struct Listing {
    pub text: String,
    /// What opens a comment.
    mark: &'static str,
}

impl Listing {
    pub fn new(mark: &'static str) -> Self {
        Self { text: String::new(), mark }
    }

    /// The comment follows the code, or stands above it if the line has no room.
    pub fn commented(&mut self, depth: usize, code: &str, about: &str) {
        if about.is_empty() {
            self.line(depth, code);
        } else if 2 * depth + code.len() + "  // ".len() + about.len() <= COLUMNS {
            self.text += &format!("{}{code}  {} {about}\n", "  ".repeat(depth), self.mark);
        } else {
            self.comment(depth, about);
            self.line(depth, code);
        }
    }

    /// Adds `pieces` with spaces between them. The first line starts with `first`, and any other with `next`.
    pub fn fill<S: AsRef<str>>(
        &mut self,
        first: &str,
        next: &str,
        pieces: impl IntoIterator<Item = S>,
    ) {
        let (mut line, mut is_empty) = (first.to_string(), true);
        for piece in pieces {
            // A piece stays whole if any line has room for it.
            let indent = if is_empty { first.len() } else { next.len() };
            let (piece, room) = (piece.as_ref(), COLUMNS.saturating_sub(indent));
            for word in piece.split(|c| c == ' ' && piece.len() > room) {
                if !is_empty && line.len() + 1 + word.len() > COLUMNS {
                    self.text += &(std::mem::replace(&mut line, next.into()) + "\n");
                } else if !is_empty {
                    line.push(' ');
                }
                line += word;
                is_empty = false;
            }
        }
        self.text += &(line + "\n");
    }

    pub fn line(&mut self, depth: usize, text: &str) {
        self.fill(&"  ".repeat(depth), &"  ".repeat(depth + 2), text.split(' '));
    }

    pub fn comment(&mut self, depth: usize, text: &str) {
        let start = "  ".repeat(depth) + self.mark + " ";
        if !text.is_empty() {
            self.fill(&start, &start, text.split(' '));
        }
    }

    /// Ends a paragraph, if there is one.
    pub fn gap(&mut self) {
        if !self.text.ends_with("\n\n") && !self.text.ends_with("\n);\n") {
            self.text.push('\n');
        }
    }
}

/// `items` with a comma after each but the last, which gets `end`.
pub(super) fn listed(items: impl IntoIterator<Item = String>, end: &str) -> Vec<String> {
    let mut items: Vec<String> = items.into_iter().collect();
    let count = items.len();
    items
        .iter_mut()
        .enumerate()
        .for_each(|(i, item)| *item += if i + 1 < count { "," } else { end });
    items
}
