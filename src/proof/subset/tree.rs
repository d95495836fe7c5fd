//! The syntax tree that Yosys dumps before it simplifies anything: a node a line, indented by depth.

use super::outside::{Checked, outside};

const DEEPEST: usize = 10_000;

#[derive(Default)]
pub(super) struct Node {
    /// Yosys's name for it, without `AST_`.
    pub kind: String,
    pub line: usize,
    pub name: String,
    /// Of a constant, the highest first.
    pub bits: String,
    flags: Vec<String>,
    pub children: Vec<Node>,
}

impl Node {
    pub fn has(&self, flag: &str) -> bool {
        self.flags.iter().any(|own| own == flag)
    }

    /// Its place in its module's list of ports, from 1.
    pub fn port(&self) -> Option<usize> {
        self.flags.iter().find_map(|flag| flag.strip_prefix("port=")?.parse().ok())
    }

    /// The refusal of a construct for which the subset has no place.
    pub fn unknown<T>(&self) -> Checked<T> {
        let what = match &*self.kind {
            "EQX" | "NEX" => "=== or !==, which only simulators can tell from == or !=".into(),
            "PRIMITIVE" => "a gate primitive".into(),
            "CELLARRAY" => "an array of instances".into(),
            "GENCASE" => "a case in a generate block".into(),
            "TCALL" => "a task".into(),
            kind => format!("a construct of the kind {:?} in this place", kind.to_lowercase()),
        };
        outside!(self.line, "{what}: write the core without it")
    }

    fn read(text: &str) -> Self {
        let mut node = Self::default();
        for (index, field) in text.split(' ').enumerate() {
            let quoted =
                |key| field.strip_prefix(key).and_then(|rest: &str| rest.split('\'').next());
            if index == 0 {
                node.kind = field.trim_start_matches("AST_").into();
            } else if let Some(place) = field.strip_prefix("<core.v:") {
                node.line = place.split('.').next().and_then(|line| line.parse().ok()).unwrap_or(0);
            } else if let Some(name) = quoted("str='") {
                node.name = name.trim_start_matches("$abstract").trim_start_matches('\\').into();
            } else if let Some(bits) = quoted("bits='") {
                node.bits = bits.into();
            } else {
                node.flags.push(field.into());
            }
        }
        node
    }

    /// Yosys gives some nodes no line. They take a child's, or else their parent's.
    fn locate(&mut self, outer: usize) {
        fn first_line(node: &Node) -> Option<usize> {
            Some(node.line)
                .filter(|&line| line > 0)
                .or_else(|| node.children.iter().find_map(first_line))
        }
        self.line = first_line(self).unwrap_or(outer);
        let line = self.line;
        self.children.iter_mut().for_each(|child| child.locate(line));
    }
}

/// The modules in Yosys's log.
pub(super) fn parse(log: &str) -> Checked<Vec<Node>> {
    let mut open = vec![(0, Node::default())];
    let close = |open: &mut Vec<(usize, Node)>, indent| {
        while let Some((_, node)) = open.pop_if(|(own, _)| *own >= indent) {
            open.last_mut().expect("the root has no indent").1.children.push(node);
        }
    };
    for line in log.lines().filter(|line| line.starts_with(' ')) {
        let text = line.trim_start();
        if text.starts_with("AST_") || text.starts_with("ATTR ") {
            close(&mut open, line.len() - text.len());
            let node = Node::read(text);
            if open.len() > DEEPEST {
                outside!(
                    node.line.max(1),
                    "more than {DEEPEST} levels of nesting: split the expression"
                );
            }
            open.push((line.len() - text.len(), node));
        }
    }
    close(&mut open, 1);
    let mut root = open.remove(0).1;
    root.locate(1);
    Ok(root.children)
}

/// The line at which Yosys's parser gave up.
pub(super) fn line_of_error(log: &str) -> Option<usize> {
    let error = log.lines().find(|line| line.contains("ERROR: ") && line.contains("core.v:"))?;
    let place = error.split("core.v:").nth(1)?;
    Some(place.split([':', '.']).next()?.parse().unwrap_or(1).max(1))
}
