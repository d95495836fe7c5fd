//! The modules in a core's file as a design sees them: their ports, and text that instantiates them.

use serde_json::Value;

use crate::catalogue::{Core, Port};
use crate::hdl::Language;
use crate::interface::{Group, Role};

fn kind(width: usize, language: Language) -> String {
    match width - 1 {
        0 => language.pick("wire", "std_logic").into(),
        top => {
            language.pick(format!("wire [{top}:0]"), format!("std_logic_vector({top} downto 0)"))
        }
    }
}

/// The core's module and then its decoders, with each port's direction and type as `language` has them.
pub(super) fn modules(core: &Core, language: Language) -> Vec<Value> {
    let mut own = core.modules(language);
    let decoders = own["decoders"].take();
    let mut all =
        Vec::from_iter([own].into_iter().chain(decoders.as_array().into_iter().flatten().cloned()));
    for port in all.iter_mut().filter_map(|it| it["ports"].as_array_mut()).flatten() {
        port["type"] = kind(port["width"].as_u64().unwrap_or(1) as usize, language).into();
        if language == Language::Vhdl {
            port["direction"] = if port["direction"] == "input" { "in" } else { "out" }.into();
        }
    }
    all
}

/// Signals for all the ports, and an instance of each module, to paste into a design. A decoder takes the first lane's word.
pub(super) fn instantiation(core: &Core, language: Language) -> String {
    let (face, bits) = (core.face(), core.word_bits());
    let signal = |module: &str, port: &Port| match port.role {
        role if role.group() == Group::Timing => face.name(role).to_string(),
        Role::Word if port.is_input => {
            let part = match (core.ranges.len(), bits - 1) {
                (1, _) => String::new(),
                (_, 0) => language.pick("[0]", "(0)").into(),
                (_, top) => language.pick(format!("[{top}:0]"), format!("({top} downto 0)")),
            };
            format!("{}_{}{part}", core.name.trim_end_matches('_'), face.name(Role::Word))
        }
        _ => format!("{}_{}", module.trim_end_matches('_'), port.name),
    };
    let decoders = core.decoders().map(|it| (it.name(), it.ports()));
    let (mut signals, mut instances) = (String::new(), vec![]);
    for (name, ports) in [(core.name.clone(), core.ports())].into_iter().chain(decoders) {
        let is_new = |port: &&Port| {
            port.role.group() != Group::Timing && !(port.role == Role::Word && port.is_input)
        };
        for port in ports.iter().filter(is_new) {
            let (signal, kind) = (signal(&name, port), kind(port.width, language));
            signals += &language
                .pick(format!("{kind} {signal};\n"), format!("signal {signal} : {kind};\n"));
        }
        let hook = |port: &Port| {
            let signal = signal(&name, port);
            language.pick(format!(".{}({signal})", port.name), format!("{} => {signal}", port.name))
        };
        let head = language
            .pick(format!("{name} {name}_0"), format!("{name}_0 : entity work.{name} port map"));
        instances.push(format!(
            "{head} (\n  {}\n);\n",
            Vec::from_iter(ports.iter().map(hook)).join(",\n  ")
        ));
    }
    format!("{signals}\n{}{}", language.pick("", "-- After begin:\n"), instances.join("\n"))
}
