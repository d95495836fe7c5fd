//! MixedRadixMax, for someone who has not met it.

use super::model::MaxRight;
use crate::families::lesson::{FOCUS, Lesson, Scene, row, those};

pub(crate) const LESSON: Lesson = Lesson {
    title: "Maximize the rightmost digit",
    source: "Qiu, Sawada and Williams, Algorithm 1",
    rule: &[
        "The focus pointer of digit 0 names the digit that moves. One that is at the start of its sweep, 0 or 1, jumps to its largest value.",
        "Any other counts down, and passes over the value at which it started.",
        "At 0 or 1 its sweep is over: that is its next start, and it rests until a slower digit has moved.",
    ],
    terms: &[
        ("Sweep", "A digit's run through all its values, between two moves of slower digits."),
        FOCUS,
    ],
    example: "max-right --radices 3,3,4",
    scene: |code, rank| {
        let mut model = MaxRight::at(code.shape(), rank);
        let (sweeps, step) = (model.sweeps.clone(), model.next());
        let jumps = step.is_some_and(|it| it.previous == sweeps.starts[it.position]);
        let parts = those([jumps, !jumps, step.is_some_and(|it| it.current < 2)]);
        let (rows, pointers) =
            (vec![row("start", sweeps.starts.all(), |_, it| *it)], sweeps.focus.0.all());
        Scene { pointers: pointers.into(), ..Scene::new("digit", rows, pointers[0], parts) }
    },
};
