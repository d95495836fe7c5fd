//! The feature `serde`.
#![cfg(feature = "serde")]

use loopless::{Code, Family, Step};

#[test]
fn a_code_and_a_step_come_back_from_json_and_a_bad_shape_does_not() {
    let code = Code::growth(4, &Family::Restricted(vec![1, 3, 2])).unwrap();
    let stored = (code.clone(), code.steps().next().unwrap());
    let json = serde_json::to_string(&stored).unwrap();
    assert_eq!(serde_json::from_str::<(Code, Step)>(&json).unwrap(), stored);
    let refusal = serde_json::from_str::<Code>(r#""bell --digits 0""#).unwrap_err();
    assert!(refusal.to_string().contains("give 1 to 1,024 digits"), "{refusal}");
}
