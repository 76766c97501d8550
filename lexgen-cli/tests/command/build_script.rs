//! What `Build::run` tells cargo. It prints and may exit, so it runs in a child process.

use std::env;

use lexgen_core::Build;

use crate::support::{Folder, Ran, finish};

/// The child's Lex files, each perhaps with `=` and a file name.
const SPECS: &str = "LEXGEN_TEST_SPECS";

fn script(folder: &Folder, specs: &str, out_dir: Option<&str>) -> Ran {
    let test = "build_script::run_speaks_to_cargo";
    let mut child = folder.command(
        env::current_exe().unwrap(),
        &["--exact", test, "--nocapture"],
    );
    child.env(SPECS, specs).env_remove("OUT_DIR");
    finish(child.envs(out_dir.map(|path| ("OUT_DIR", path))), b"")
}

fn instructions(ran: &Ran) -> Vec<&str> {
    let lines = ran.out.lines();
    lines
        .filter_map(|line| Some(line.split_once("cargo:")?.1))
        .collect()
}

#[test]
fn run_speaks_to_cargo() {
    if let Ok(specs) = env::var(SPECS) {
        for spec in specs.split(',') {
            match spec.split_once('=') {
                Some((spec, name)) => Build::new(spec).file_name(name).run(),
                None => Build::new(spec).run(),
            }
        }
        return;
    }
    let folder = Folder::new("build-script");
    folder.write("my src/a.l", "%%\na A\n");
    folder.write("a.l", "%%\n[a-z] A\nb B\n");
    folder.write("bad.l", "%%\n[a A\n");

    let modified = || {
        folder
            .0
            .join("out/a.rs")
            .metadata()
            .unwrap()
            .modified()
            .unwrap()
    };
    let clean = script(&folder, "my src/a.l", Some("out")).expect(0, &[]);
    assert_eq!(instructions(&clean), ["rerun-if-changed=my src/a.l"]);
    let written = modified();

    let warned = script(&folder, "my src/a.l,a.l=more/b.rs", Some("out")).expect(0, &[]);
    let said = instructions(&warned);
    assert_eq!(
        said[1..3],
        ["rerun-if-changed=a.l", "warning=this rule can never match"]
    );
    assert!(said[3].starts_with("warning=") && said[3].ends_with("a.l:3:1"));
    assert!(folder.read("out/more/b.rs").contains("Token::B"));
    assert_eq!(modified(), written);

    for (specs, out_dir, said) in [
        ("bad.l", Some("out"), "bad.l:2:1"),
        ("missing.l", Some("out"), "cannot read missing.l"),
        ("a.l", None, "OUT_DIR is not set"),
        ("my src/a.l,a.l", Some("out"), "would both be written to"),
    ] {
        script(&folder, specs, out_dir).expect(1, &[said]);
    }
    assert_eq!(modified(), written);
}
