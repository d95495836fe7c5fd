//! Expressions: that none can give X, and what each of their bits depends on.

use num_traits::ToPrimitive;

use super::design::{Design, Entity};
use super::nets::{Bit, Direction, Source, Span};
use super::outside::{Checked, outside};
use super::tree::Node;

/// The sources of an expression's bits, in a context of any width.
#[derive(Default)]
pub(super) struct Reading {
    bits: Vec<Source>,
    /// The source of every bit past those.
    beyond: Source,
    /// Its width on its own.
    pub width: usize,
    /// Its width comes from an integer, and tools disagree on it.
    is_unsized: bool,
}

impl Reading {
    pub fn of(bits: Vec<Source>) -> Self {
        Self { width: bits.len(), bits, ..Self::default() }
    }

    fn constant(width: usize) -> Self {
        Self { width, ..Self::default() }
    }

    pub fn at(&self, index: usize) -> Source {
        self.bits.get(index).copied().unwrap_or(self.beyond)
    }

    pub fn own(&self) -> impl Iterator<Item = Source> {
        (0..self.width).map(|index| self.at(index))
    }

    fn all(&self) -> impl Iterator<Item = Source> {
        self.bits.iter().copied().chain([self.beyond])
    }

    fn signed(self, is_signed: bool) -> Self {
        Self { beyond: self.at(self.width - 1).filter(|_| is_signed), ..self }
    }
}

/// Which of a name's bits are meant.
pub(super) struct Selection {
    /// Offsets: those that are selected or, under a variable index, all that may be.
    pub offsets: std::ops::Range<usize>,
    pub width: usize,
    /// What a variable index depends on.
    pub index: Option<Source>,
}

/// One bit of the left side of an assignment.
pub(super) struct Target {
    pub bit: Bit,
    /// Its place in the value, unless a variable index decides that.
    pub place: Result<usize, Source>,
}

impl Design<'_> {
    /// All that `node` depends on.
    pub(super) fn depends(&mut self, node: &Node) -> Checked<Source> {
        let reading = self.read(node)?;
        Ok(self.nets.join(reading.all()))
    }

    pub(super) fn read(&mut self, node: &Node) -> Checked<Reading> {
        self.nets.make_room(0, node.line)?;
        Ok(match (&*node.kind, &node.children[..]) {
            ("CONSTANT", _) if node.bits.contains(|bit| !"01".contains(bit)) => {
                outside!(
                    node.line,
                    "a constant with x or z, which each tool fills in its own way: use 0 or 1"
                )
            }
            ("CONSTANT", _) => Reading {
                is_unsized: node.has("unsized") || node.has("signed") && node.bits.len() == 32,
                ..Reading::constant(node.bits.len())
            },
            ("IDENTIFIER", _) => self.read_name(node)?,
            ("CONCAT", parts) => {
                let mut bits = vec![];
                for part in parts {
                    let reading = self.read(part)?;
                    if reading.is_unsized {
                        outside!(part.line, "an unsized number in a concatenation: give it a size");
                    }
                    bits.extend(reading.own());
                }
                Reading::of(bits)
            }
            ("REPLICATE", [times, part]) => {
                let (times, part) = (self.integer(times)?, self.read(part)?);
                if times < 1 {
                    outside!(node.line, "a replication of {times} times: use at least 1");
                }
                self.nets.make_room(part.width * times as usize, node.line)?;
                Reading::of(Vec::from_iter(part.own()).repeat(times as usize))
            }
            ("BIT_NOT" | "POS" | "SELFSZ", [operand]) => self.read(operand)?,
            ("TO_SIGNED" | "TO_UNSIGNED", [operand]) => {
                Reading::of(self.read(operand)?.own().collect()).signed(node.kind == "TO_SIGNED")
            }
            ("BIT_AND" | "BIT_OR" | "BIT_XOR" | "BIT_XNOR", [left, right]) => {
                self.bitwise(None, left, right)?
            }
            ("TERNARY", [test, yes, no]) => {
                let test = self.depends(test)?;
                self.bitwise(test, yes, no)?
            }
            ("SHIFT_LEFT" | "SHIFT_SLEFT" | "SHIFT_RIGHT" | "SHIFT_SRIGHT", [value, by]) => {
                let (mut reading, source) = (self.read(value)?, self.depends(by)?);
                match self.constant(by).and_then(|by| by.number.to_u16()).map(usize::from) {
                    Some(by) if node.kind.ends_with("LEFT") => {
                        drop(reading.bits.splice(..0, vec![None; by]))
                    }
                    Some(by) => drop(reading.bits.drain(..by.min(reading.bits.len()))),
                    None => {
                        reading.beyond = self.nets.join(
                            std::mem::take(&mut reading.bits)
                                .into_iter()
                                .chain([reading.beyond, source]),
                        )
                    }
                }
                reading
            }
            ("DIV" | "MOD", [_, divisor])
                if !self.constant(divisor).is_some_and(|by| by.is_true()) =>
            {
                outside!(node.line, "a divisor that may be 0, which gives X: divide by a constant")
            }
            ("POW", _) if self.constant(node).is_none() => {
                outside!(node.line, "a power that is no small constant: use a shift")
            }
            ("ADD" | "SUB" | "MUL" | "DIV" | "MOD" | "POW" | "NEG", operands) => {
                let mut whole = Reading::default();
                for operand in operands {
                    let reading = self.read(operand)?;
                    whole.beyond = self.nets.join(reading.all().chain([whole.beyond]));
                    whole.width = whole.width.max(reading.width);
                    whole.is_unsized |= reading.is_unsized;
                }
                whole
            }
            ("LOGIC_AND" | "LOGIC_OR", _) if self.constant(node).is_some() => Reading::constant(1),
            (
                "EQ" | "NE" | "LT" | "LE" | "GT" | "GE" | "LOGIC_AND" | "LOGIC_OR" | "LOGIC_NOT"
                | "REDUCE_AND" | "REDUCE_OR" | "REDUCE_XOR" | "REDUCE_XNOR" | "REDUCE_BOOL",
                operands,
            ) => {
                let sources = operands
                    .iter()
                    .map(|operand| self.depends(operand))
                    .collect::<Checked<Vec<_>>>()?;
                Reading::of(vec![self.nets.join(sources)])
            }
            ("FCALL", _) if node.name == "$clog2" => {
                self.integer(node).map(|_| Reading::constant(32))?
            }
            ("FCALL", _) => self.call(node)?,
            _ => return node.unknown(),
        })
    }

    fn bitwise(&mut self, also: Source, left: &Node, right: &Node) -> Checked<Reading> {
        let (a, b) = (self.read(left)?, self.read(right)?);
        let length = a.bits.len().max(b.bits.len());
        let mut bits: Vec<Source> =
            (0..=length).map(|i| self.nets.join([a.at(i), b.at(i), also])).collect();
        let beyond = bits.pop().flatten();
        Ok(Reading {
            bits,
            beyond,
            width: a.width.max(b.width),
            is_unsized: a.is_unsized || b.is_unsized,
        })
    }

    fn read_name(&mut self, node: &Node) -> Checked<Reading> {
        let signal = match self.find(&node.name) {
            Some(&Entity::Constant(_, span)) => {
                let Selection { width, index, .. } = self.select(node, span, None)?;
                return Ok(Reading::of(vec![index.flatten(); width]));
            }
            _ => &self.nets.signals[self.signal(node)?],
        };
        let (first, is_signed) = (signal.first, signal.is_signed);
        let Selection { offsets, width, index } = self.select(node, signal.span, signal.words)?;
        let bits: Vec<Source> = offsets.map(|offset| self.present(first + offset)).collect();
        let bits = match index {
            Some(index) => vec![self.nets.join(bits.into_iter().chain([index])); width],
            None => bits,
        };
        Ok(Reading::of(bits).signed(is_signed))
    }

    /// The bits that `node` assigns to, and how wide it is.
    pub(super) fn targets(
        &mut self,
        node: &Node,
        in_process: bool,
    ) -> Checked<(Vec<Target>, usize)> {
        if node.kind == "CONCAT" {
            let (mut all, mut offset) = (vec![], 0);
            for part in &node.children {
                let (targets, width) = self.targets(part, in_process)?;
                all.extend(
                    targets
                        .into_iter()
                        .map(|to| Target { place: to.place.map(|at| at + offset), ..to }),
                );
                offset += width;
            }
            return Ok((all, offset));
        }
        let (signal, name) = (&self.nets.signals[self.signal(node)?], &node.name);
        if signal.direction == Direction::Input {
            outside!(node.line, "the module drives its own input {name}: remove the driver");
        }
        match (in_process, signal.is_variable) {
            (true, false) => {
                outside!(node.line, "a block assigns to the wire {name}: declare it as reg")
            }
            (false, true) => {
                outside!(node.line, "the reg {name} has a continuous driver: declare it as wire")
            }
            _ => {}
        }
        let first = signal.first;
        let Selection { offsets, width, index } = self.select(node, signal.span, signal.words)?;
        if index.is_some() && !in_process {
            outside!(node.line, "a continuous driver of {name} has a variable index: use a block");
        }
        let target =
            |(place, offset)| Target { bit: first + offset, place: index.map_or(Ok(place), Err) };
        Ok((offsets.enumerate().map(target).collect(), width))
    }

    fn select(&mut self, node: &Node, span: Span, words: Option<Span>) -> Checked<Selection> {
        let ranges = match &node.children[..] {
            [several] if several.kind == "MULTIRANGE" => &several.children,
            ranges => ranges,
        };
        let whole = Selection { offsets: 0..span.len(), width: span.len(), index: None };
        let (word, part) = match (words, ranges) {
            (None, []) => return Ok(whole),
            (None, [part]) => return self.select_range(node, part, span),
            (Some(words), [word, part @ ..]) if word.children.len() == 1 && part.len() < 2 => {
                (self.select_range(node, word, words)?, part.first())
            }
            _ => outside!(
                node.line,
                "{} has the wrong number of indices: give one for each dimension",
                node.name
            ),
        };
        let part = part.map_or(Ok(whole), |part| self.select_range(node, part, span))?;
        let [start, last] =
            [word.offsets.start, word.offsets.end - 1].map(|word| word * span.len());
        let index = word
            .index
            .or(part.index)
            .map(|_| self.nets.join([word.index.flatten(), part.index.flatten()]));
        Ok(Selection {
            offsets: start + part.offsets.start..last + part.offsets.end,
            index,
            ..part
        })
    }

    fn select_range(&mut self, name: &Node, range: &Node, span: Span) -> Checked<Selection> {
        let (Some(left), Some(right)) = (range.children.first(), range.children.last()) else {
            return range.unknown();
        };
        let index = self.depends(left)?;
        let is_fixed = self.constant(left).is_some() && self.constant(right).is_some();
        let ends = self.bounds(left).zip(self.bounds(right));
        let inside = |(low, high): (i64, i64)| span.offset(low).zip(span.offset(high));
        let Some(((a, b), (c, d))) = ends.and_then(|(left, right)| inside(left).zip(inside(right)))
        else {
            outside!(
                name.line,
                "an index of {} can be outside [{}:{}], which reads as X: narrow the index, or widen {0}",
                name.name,
                span.left,
                span.right
            )
        };
        // Yosys writes [a +: n] with its larger index first, whichever way the vector runs.
        let is_indexed = right
            .children
            .first()
            .is_some_and(|base| base.kind != "IDENTIFIER" && base.kind != "CONSTANT");
        if a < c && !(is_indexed && span.left < span.right) {
            outside!(
                name.line,
                "a part of {} is selected against its direction: swap the bounds",
                name.name
            );
        }
        let offsets = a.min(b).min(c).min(d)..a.max(b).max(c).max(d) + 1;
        Ok(Selection { offsets, width: a.abs_diff(c) + 1, index: (!is_fixed).then_some(index) })
    }

    /// The least and the greatest value of an index, unless a step of it can overflow.
    fn bounds(&mut self, node: &Node) -> Option<(i64, i64)> {
        if let Some(value) = self.constant(node) {
            return value.number.to_i32().map(|number| (number.into(), number.into()));
        }
        let reading = self.read(node).ok()?;
        let largest = (1i64 << reading.width.min(31)) - 1;
        let mut operand = |index: usize| self.bounds(&node.children[index]);
        let (low, high) = match &*node.kind {
            "SELFSZ" => operand(0)?,
            "ADD" => operand(0).zip(operand(1)).map(|(a, b)| (a.0 + b.0, a.1 + b.1))?,
            "SUB" => operand(0).zip(operand(1)).map(|(a, b)| (a.0 - b.1, a.1 - b.0))?,
            "MUL" => operand(0)
                .zip(operand(1))
                .filter(|(a, b)| a.0.min(b.0) >= 0)
                .map(|(a, b)| (a.0 * b.0, a.1 * b.1))?,
            _ if reading.beyond.is_some() => return None,
            _ => (0, largest),
        };
        (low >= 0 && high <= largest).then_some((low, high))
    }
}
