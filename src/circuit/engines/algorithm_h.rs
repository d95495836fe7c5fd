//! Algorithm H: focus pointers over digits that keep their direction. `focus` has the invariant.

use super::engine::{Engine, EnginePorts};
use super::{focus::Focused, shuttle::Shuttle};
use crate::circuit::cells::Part;
use crate::model::algorithm_h::AlgorithmH;

pub(crate) fn engine(model: &AlgorithmH) -> Engine {
    let ports = EnginePorts::holding(model.digits.all().iter().map(|digit| digit.top));
    let digits = Shuttle::word(model.digits.all()).into_iter().map(Part::new);
    Focused::engine(ports, &model.focus, digits.collect(), None)
}
