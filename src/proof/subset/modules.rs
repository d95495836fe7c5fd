//! Modules, from the top one down: their declarations, parameters, generate blocks and instances.

use std::collections::HashMap;

use super::design::Value;
use super::design::{Design, Entity};
use super::nets::{Direction, Driver, Register, Signal, Span, Special};
use super::outside::{Checked, outside};
use super::tree::Node;
use crate::catalogue::Port;
use crate::error::{Result, refuse};
use crate::interface::{Reset, Role};

const DEEPEST: usize = 200;
/// Scopes entered: instances, calls and turns of loops.
const MOST_SCOPES: usize = 1 << 21;

/// Checks the design under `top`, which should have these ports.
pub(super) fn check(
    modules: &[Node],
    top: &Node,
    ports: &[Port],
    reset: Reset,
) -> Result<Vec<Register>> {
    let mut design = Design { modules, ..Design::default() };
    let special = |name: &str, _| match ports.iter().find(|port| port.name == name)?.role {
        Role::Clk => Some(Special::Clock),
        Role::Rst => reset.is_async().then_some(Special::Clear(!reset.is_low())),
        _ => None,
    };
    let own = design.module(top, vec![], &special)?;
    let nets = &mut design.nets;
    for port in ports {
        let direction = if port.is_input { Direction::Input } else { Direction::Output };
        let fits =
            |signal: &Signal| (signal.direction, signal.span.len()) == (direction, port.width);
        if !own.iter().any(|&(name, signal)| name == port.name && fits(&nets.signals[signal])) {
            refuse!(
                "module {} does not have this core's ports: {} should be an {} of width {}. Check --name, the shape and the options",
                top.name,
                port.name,
                if port.is_input { "input" } else { "output" },
                port.width
            );
        }
    }
    for (name, signal) in own {
        let signal = &nets.signals[signal];
        let (mut bits, line) = (signal.bits(), signal.line);
        let driver =
            if signal.source == Some(Special::Clock) { Driver::Clock } else { Driver::Input };
        match (signal.direction, ports.iter().any(|port| port.name == name)) {
            (Direction::Input, true) => {
                bits.try_for_each(|bit| nets.drive(bit, driver, None, line))?
            }
            (Direction::Input, false) => refuse!(
                "module {} does not have this core's ports: it also has the input {name}. Check the options",
                top.name
            ),
            _ => nets.sinks.extend(bits.map(|bit| (bit, line))),
        }
    }
    Ok(design.nets.finish()?)
}

impl<'a> Design<'a> {
    pub(super) fn find(&self, name: &str) -> Option<&Entity<'a>> {
        self.scopes.iter().rev().find_map(|scope| scope.get(name))
    }

    pub(super) fn signal(&self, node: &Node) -> Checked<usize> {
        match (&*node.kind, self.find(&node.name)) {
            ("IDENTIFIER", Some(Entity::Signal(signal))) => Ok(*signal),
            ("IDENTIFIER", None) => outside!(
                node.line,
                "{} is not declared before this use: declare it first",
                node.name
            ),
            _ => outside!(
                node.line,
                "a constant or an expression where only a signal can stand: use a wire"
            ),
        }
    }

    pub(super) fn special(&self, node: &Node) -> Option<Special> {
        self.nets.signals[self.signal(node).ok().filter(|_| node.children.is_empty())?].source
    }

    fn define(&mut self, node: &Node, entity: Entity<'a>) -> Checked<()> {
        match self.scopes.last_mut().and_then(|scope| scope.insert(node.name.clone(), entity)) {
            Some(_) => outside!(node.line, "{} is declared twice: rename one", node.name),
            None => Ok(()),
        }
    }

    /// Runs `body` in a new scope, which adds `name` to the path unless that is empty.
    pub(super) fn within<T>(
        &mut self,
        name: &str,
        line: usize,
        body: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<T> {
        self.entered += 1;
        if self.path.len() > DEEPEST || self.entered > MOST_SCOPES {
            outside!(line, "a loop or a recursion that does not seem to end: bound it");
        }
        self.path.push(if name.is_empty() { String::new() } else { format!("{name}.") });
        self.scopes.push(HashMap::new());
        let result = body(self)?;
        self.scopes.pop();
        self.path.pop();
        Ok(result)
    }

    /// Unrolls a `for`, whose counter has this width and signedness.
    pub(super) fn repeat(
        &mut self,
        node: &Node,
        (width, signed): (usize, bool),
        mut body: impl FnMut(&mut Self, i64) -> Checked<()>,
    ) -> Checked<()> {
        let [start, test, step, _] = &node.children[..] else { return node.unknown() };
        let counter = &start.children[0];
        if step.children[0].name != counter.name
            || [start, step].iter().any(|set| !set.children[0].children.is_empty())
        {
            outside!(node.line, "a loop that does not step its own counter: use one whole counter");
        }
        let mut next = Some(self.integer(&start.children[1])?);
        while let Some(index) = next {
            next = self.within("", node.line, |this| {
                let value = Value::wrapped(&index.into(), width, signed);
                this.define(counter, Entity::Constant(Some(value), Span::of_width(width)))?;
                if this.integer(test)? == 0 {
                    return Ok(None);
                }
                body(this, index).and_then(|()| this.integer(&step.children[1]).map(Some))
            })?;
        }
        Ok(())
    }

    /// Returns its ports in order. `special` is given a port's name and place.
    fn module(
        &mut self,
        module: &'a Node,
        overrides: Vec<(&Node, Value)>,
        special: &dyn Fn(&str, usize) -> Option<Special>,
    ) -> Checked<Vec<(&'a str, usize)>> {
        let parameters: Vec<&Node> =
            module.children.iter().filter(|item| item.kind == "PARAMETER").collect();
        let mut given = HashMap::new();
        for (place, (set, value)) in overrides.into_iter().enumerate() {
            let named = parameters.iter().find(|parameter| parameter.name == set.name);
            let parameter = if set.name.is_empty() { parameters.get(place) } else { named };
            if parameter.is_none_or(|parameter| given.insert(&*parameter.name, value).is_some()) {
                outside!(
                    set.line,
                    "{} has no such parameter, or it is set twice: correct the list",
                    module.name
                );
            }
        }
        let (outer, mut ports) =
            (std::mem::replace(&mut self.scopes, vec![HashMap::new()]), vec![]);
        self.hoist(&module.children)?;
        for item in &module.children {
            match (&*item.kind, item.port()) {
                ("PARAMETER", _) => self.parameter(item, given.remove(&*item.name))?,
                ("WIRE", Some(place)) => {
                    self.declare(item)?;
                    let Some(&Entity::Signal(index)) = self.find(&item.name) else {
                        return item.unknown();
                    };
                    let signal = &mut self.nets.signals[index];
                    signal.source = special(&item.name, place - 1)
                        .filter(|_| signal.direction == Direction::Input);
                    ports.push((place, &*item.name, index));
                }
                _ => self.item(item)?,
            }
        }
        self.scopes = outer;
        ports.sort_unstable();
        Ok(ports.into_iter().map(|(_, name, signal)| (name, signal)).collect())
    }

    /// A function may be called above its declaration.
    fn hoist(&mut self, items: &'a [Node]) -> Checked<()> {
        let mut functions = items.iter().filter(|item| item.kind == "FUNCTION");
        functions.try_for_each(|function| {
            self.define(function, Entity::Function(function, self.scopes.len()))
        })
    }

    fn item(&mut self, item: &'a Node) -> Checked<()> {
        match (&*item.kind, &item.children[..]) {
            ("FUNCTION", _) => Ok(()),
            ("WIRE" | "MEMORY", _) => self.declare(item),
            ("GENVAR", _) => self.define(item, Entity::Genvar),
            ("LOCALPARAM", _) => self.parameter(item, None),
            ("ASSIGN", [left, right]) => {
                let (value, (targets, _)) = (self.read(right)?, self.targets(left, false)?);
                let mut places = targets.into_iter().enumerate();
                places.try_for_each(|(place, to)| {
                    self.nets.drive(to.bit, Driver::Logic, value.at(place), item.line)
                })
            }
            ("ALWAYS", _) => self.always(item),
            ("INITIAL", [_]) => self.initial(item),
            ("CELL", _) => self.instance(item),
            ("GENBLOCK", _) => self.block(item, &item.name),
            ("GENIF", [test, branches @ ..]) => {
                let branch = branches.get(usize::from(self.integer(test)? == 0));
                branch.map_or(Ok(()), |branch| self.item(branch))
            }
            ("GENFOR", [start, .., body])
                if matches!(self.find(&start.children[0].name), Some(Entity::Genvar)) =>
            {
                self.repeat(item, (32, true), |this, index| {
                    this.block(body, &format!("{}[{index}]", body.name))
                })
            }
            _ => item.unknown(),
        }
    }

    fn block(&mut self, block: &'a Node, name: &str) -> Checked<()> {
        self.within(name, block.line, |this| {
            this.hoist(&block.children)?;
            block.children.iter().try_for_each(|item| this.item(item))
        })
    }

    pub(super) fn declare(&mut self, node: &Node) -> Checked<()> {
        let (span, is_variable) =
            (self.span(node.children.first())?, node.has("reg") || node.has("logic"));
        if let Some(&Entity::Signal(port)) =
            self.scopes.last().and_then(|scope| scope.get(&node.name))
        {
            let port = &mut self.nets.signals[port];
            let agrees =
                port.span == span && port.is_signed == node.has("signed") && node.kind == "WIRE";
            if agrees
                && port.direction != Direction::Inner
                && !port.is_variable
                && node.port().is_none()
            {
                port.is_variable = is_variable;
                return Ok(());
            }
        }
        let words = match &node.children[..] {
            [_, words] => Some(self.span(Some(words))?),
            [] | [_] => None,
            _ => return node.unknown(),
        };
        let direction = match (node.has("input"), node.has("output")) {
            (true, _) => Direction::Input,
            (_, true) => Direction::Output,
            _ => Direction::Inner,
        };
        let (path, line, is_signed) =
            (self.path.concat() + &node.name, node.line, node.has("signed"));
        let signal = Signal {
            path,
            line,
            span,
            words,
            direction,
            is_variable,
            is_signed,
            source: None,
            first: 0,
        };
        let signal = self.nets.declare(signal)?;
        self.define(node, Entity::Signal(signal))
    }

    fn parameter(&mut self, node: &Node, given: Option<Value>) -> Checked<()> {
        let Some(default) = node.children.first() else { return node.unknown() };
        if self.depends(default)?.is_some() {
            outside!(node.line, "the parameter {} is no constant: use a wire", node.name);
        }
        let entity = match (given.or_else(|| self.constant(default)), node.children.get(1)) {
            (value, range @ Some(_)) => {
                let span = self.span(range)?;
                Entity::Constant(
                    value
                        .map(|value| Value::wrapped(&value.number, span.len(), node.has("signed"))),
                    span,
                )
            }
            (Some(value), None) if !node.has("signed") => {
                Entity::Constant(Some(value.clone()), Span::of_width(value.width))
            }
            _ => outside!(
                node.line,
                "tools give the parameter {} different widths: give it a range",
                node.name
            ),
        };
        self.define(node, entity)
    }

    fn instance(&mut self, cell: &'a Node) -> Checked<()> {
        let of_kind = |kind| cell.children.iter().filter(move |child| child.kind == kind);
        let name = of_kind("CELLTYPE").next().map_or("", |kind| &kind.name);
        let Some(module) = self.modules.iter().find(|module| module.name == name) else {
            outside!(cell.line, "the module {name} is not in the file: put it there")
        };
        let mut overrides = vec![];
        for set in of_kind("PARASET") {
            match set.children.first().and_then(|value| self.constant(value)) {
                Some(value) => overrides.push((set, value)),
                None => outside!(
                    set.line,
                    "a parameter's value that is no constant, or that overflows: write it out"
                ),
            }
        }
        let arguments: Vec<&Node> = of_kind("ARGUMENT").collect();
        let meets = |index: usize, name: &str, place: usize| match &*arguments[index].name {
            "" => index == place,
            own => own == name,
        };
        let sources =
            arguments.iter().map(|it| it.children.iter().find_map(|wire| self.special(wire)));
        let sources = Vec::from_iter((0..).zip(sources).filter_map(|(i, it)| Some((i, it?))));
        let special =
            |name: &str, place| sources.iter().find(|it| meets(it.0, name, place)).map(|it| it.1);
        let ports =
            self.within(&cell.name, cell.line, |this| this.module(module, overrides, &special))?;
        let mut free = vec![true; ports.len()];
        for (index, argument) in arguments.iter().enumerate() {
            let place = (0..ports.len()).find(|&place| meets(index, ports[place].0, place));
            let Some(place) = place.filter(|&place| std::mem::take(&mut free[place])) else {
                outside!(
                    cell.line,
                    "{name} has no port {}, or it is connected twice: correct the list",
                    argument.name
                )
            };
            argument.children.iter().try_for_each(|wire| self.connect(ports[place].1, wire))?;
        }
        Ok(())
    }

    fn connect(&mut self, port: usize, wire: &Node) -> Checked<()> {
        let (bits, direction) = (self.nets.signals[port].bits(), self.nets.signals[port].direction);
        let (drivers, width): (Vec<_>, _) = if direction == Direction::Input {
            let value = self.read(wire)?;
            (bits.clone().zip(value.own()).collect(), value.width)
        } else {
            let (targets, width) = self.targets(wire, false)?;
            (targets.iter().map(|target| target.bit).zip(bits.clone().map(Some)).collect(), width)
        };
        if width != bits.len() {
            outside!(
                wire.line,
                "{width} bits are connected to {}, which has {}: make the widths equal",
                self.nets.name(bits.start),
                bits.len()
            );
        }
        drivers
            .into_iter()
            .try_for_each(|(bit, source)| self.nets.drive(bit, Driver::Logic, source, wire.line))
    }
}
