//! Tables as Rust text.

use std::fmt::{Display, Write};

use lexgen_runtime::__private::{Ints, Rows, Tables};

use super::statics::Writer;

impl Writer<'_> {
    /// An expression for `tables`.
    pub fn tables(&mut self, tables: &Tables<'_>) -> String {
        let mut text = format!(
            "{}::Tables {{\n    classes: {},\n    rows: {},\n    plans: {},\n",
            { self.private },
            self.bytes("classes", tables.classes),
            self.rows(&tables.rows),
            self.bytes("plans", tables.plans),
        );
        for (name, ints) in [
            ("accepts", tables.accepts),
            ("assertions", tables.assertions),
            ("ranges", tables.ranges),
            ("modes", tables.modes),
            ("actions", tables.actions),
            ("changes", tables.changes),
            ("heads", tables.heads),
        ] {
            let _ = writeln!(text, "    {name}: {},", self.ints(name, ints));
        }
        for (name, value) in [
            ("first_far", &tables.first_far as &dyn Display),
            ("first_accept", &tables.first_accept),
            ("first_assertion", &tables.first_assertion),
            ("head_count", &tables.head_count),
            ("has_assertions", &tables.has_assertions),
            ("has_changes", &tables.has_changes),
            ("has_skipped_changes", &tables.has_skipped_changes),
            ("has_end_rules", &tables.has_end_rules),
            ("memo_len", &tables.memo_len),
            ("utf8", &tables.utf8),
            ("skip_bom", &tables.skip_bom),
            ("long_errors", &tables.long_errors),
        ] {
            let _ = writeln!(text, "    {name}: {value},");
        }
        text + "}"
    }

    fn rows(&mut self, rows: &Rows<'_>) -> String {
        let form = match *rows {
            Rows::Dense { targets, width } => {
                let targets = self.ints("targets", targets);
                format!("Dense {{ targets: {targets}, width: {width} }}")
            }
            Rows::Sparse {
                offsets,
                fallbacks,
                firsts,
                lasts,
                targets,
            } => format!(
                "Sparse {{\n        offsets: {},\n        fallbacks: {},\n        firsts: {},\n        \
                 lasts: {},\n        targets: {},\n    }}",
                self.ints("offsets", offsets),
                self.ints("fallbacks", fallbacks),
                self.bytes("firsts", firsts),
                self.bytes("lasts", lasts),
                self.ints("targets", targets),
            ),
        };
        format!("{}::Rows::{form}", self.private)
    }

    fn ints(&mut self, name: &str, ints: Ints<'_>) -> String {
        let bytes = self.bytes(name, ints.bytes);
        format!(
            "{}::Ints {{ bytes: {bytes}, width: {} }}",
            self.private, ints.width
        )
    }
}
