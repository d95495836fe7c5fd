//! Algorithm H, for someone who has not met it.

use super::model::AlgorithmH;
use crate::families::lesson::{FOCUS, Lesson, Scene, row, those};

pub(crate) const LESSON: Lesson = Lesson {
    title: "Algorithm H",
    source: "Knuth, The Art of Computer Programming, 7.2.1.1",
    rule: &[
        "The focus pointer of digit 0 names the digit that moves, by 1 in its direction.",
        "If that is a slower digit, all the faster ones wake up, and pointer 0 points to itself again.",
        "A digit that reaches either end turns round and rests: it takes over the pointer of the digit above it.",
    ],
    terms: &[FOCUS],
    example: "reflected --radices 2,3,2,3",
    scene: |code, rank| {
        let model = AlgorithmH::at(code.shape(), rank);
        let (digits, pointers, mut next) = (model.digits.all(), model.focus.0.all(), model.clone());
        let ends = next.next().is_some_and(|step| next.digits[step.position].at_end());
        let rows = vec![row("direction", digits, |_, it| if it.down { "down" } else { "up" })];
        let scene = Scene::new("digit", rows, pointers[0], those([true, pointers[0] > 0, ends]));
        Scene { pointers: pointers.into(), ..scene }
    },
};
