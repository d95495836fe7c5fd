//! Algorithm H: focus pointers over digits that keep their direction. `focus` has the invariant.

use super::model::AlgorithmH;
use crate::circuit::cells::Part;
use crate::circuit::engine::focus::FocusEngine;
use crate::circuit::engine::ports::{Engine, EnginePorts};
use crate::families::mixed_radix::digit::circuit::ReflectedDigit;

pub(crate) fn engine(model: &AlgorithmH) -> Engine {
    let ports = EnginePorts::holding(model.digits.all().iter().map(|digit| digit.top));
    let digits = ReflectedDigit::word(model.digits.all()).into_iter().map(Part::new);
    FocusEngine::engine(ports, &model.focus, digits.collect(), None)
}
