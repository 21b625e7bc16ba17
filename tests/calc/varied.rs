//! Made-up schedules that take the calculation down all its branches.

use std::collections::BTreeSet;

use fastrand::Rng;

type Row = Vec<(String, String)>;

struct Maker {
    rng: Rng,
    is_si: bool,
    row: Row,
}

impl Maker {
    fn chance(&mut self, share: f64) -> bool {
        self.rng.f64() < share
    }

    fn set(&mut self, field: &str, value: impl ToString) {
        self.row.retain(|(other, _)| other != field);
        self.row.push((field.to_owned(), value.to_string()));
    }

    fn one_of(&mut self, field: &str, us: &[&str], si: &[&str]) {
        let choices = if self.is_si && !si.is_empty() { si } else { us };
        let choice = choices[self.rng.usize(..choices.len())];
        self.set(field, choice);
    }

    /// Between two US values; `to_si` converts.
    fn between(&mut self, field: &str, low: f64, high: f64, to_si: f64) {
        let value = (low + (high - low) * self.rng.f64()) * if self.is_si { to_si } else { 1.0 };
        self.set(field, format!("{value:.2}"));
    }

    fn force(&mut self, field: &str, low: f64, high: f64) {
        self.between(field, low, high, 4.45);
    }

    fn moment(&mut self, field: &str, most: f64) {
        self.between(field, -most, most, 1.36);
    }

    /// What holds for a whole stack.
    fn stack(&mut self) {
        self.one_of(
            "type",
            &["tied", "tied", "tied", "tied", "tied", "spiral", "spiral", "pedestal", "encased", "filled"],
            &[],
        );
        let kind = self.row[self.row.len() - 1].1.clone();
        self.one_of(
            "size",
            &["18", "24", "16x28", "26x18", "24 dia", "26 oct"],
            &["450", "600", "400x700", "650x450", "600 dia", "650 oct"],
        );
        self.one_of("fy", &["60", "60", "60", "40", "75", "80", "100"], &["420", "420", "280", "500", "550", "690"]);
        self.one_of("max_ratio", &["", "", "", "0.9", "1.03"], &[]);
        match &*kind {
            "encased" => self.one_of("core", &["I 8x8x0.5x0.3"], &["I 200x200x12x8"]),
            "filled" => self.one_of("core", &["t 0.5", "t 0.15"], &["t 12", "t 4"]),
            "pedestal" => {}
            _ => self.one_of(
                "frame",
                &["", "", "", "", "ordinary", "intermediate", "special", "special", "gravity"],
                &[],
            ),
        }
        self.one_of("live_reduction", &["yes", "yes", "no"], &[]);
        self.one_of("live_half", &["yes", "no"], &[]);
        self.one_of("lap_reduction", &["yes", "no"], &[]);
        self.one_of("splice", &["", "", "", "class_b", "mechanical"], &[]);
        self.one_of("ei", &["a", "a", "b"], &[]);
        self.one_of("k_method", &["chart", "chart", "formula"], &[]);
        self.one_of("lap_method", &["", "", "general"], &[]);
        self.one_of("reduced_area", &["", "yes"], &[]);
        self.one_of("column_density", &["", "", "", "110"], &["", "", "", "18"]);
        self.one_of("density", &["", "", "", "120"], &["", "", "", "19"]);
        self.one_of("footing_depth", &["", "30", "48"], &["", "750", "1200"]);
        self.one_of("footing_fc", &["", "4"], &["", "28"]);
    }

    fn floor(&mut self, is_roof: bool) {
        if self.chance(0.5) {
            self.spans();
        } else {
            self.between("trib_x", 10.0, 28.0, 0.3);
            self.between("trib_y", 10.0, 28.0, 0.3);
        }
        self.one_of("slab", &["6", "8", ""], &["150", "200", ""]);
        self.between("dead", 10.0, 40.0, 0.048);
        self.one_of("live", &["40", "50", "125", ""], &["2.4", "3", "6", ""]);
        self.one_of("live_type", &["", "", "", "garage", "assembly"], &[]);
        self.one_of("partition", &["", "15"], &["", "0.7"]);
        self.one_of("wall_t", &["", "", "5"], &["", "", "120"]);
        if is_roof {
            self.one_of("roof_live", &["", "20", "14"], &["", "0.96", "0.7"]);
            self.one_of("snow", &["", "30"], &["", "1.5"]);
            self.one_of("rain", &["", "", "20"], &["", "", "1"]);
        }
        for (field, share, most) in [("PD", 0.6, 250.0), ("PL", 0.3, 100.0), ("PW", 0.2, 300.0), ("PE", 0.2, 300.0)] {
            if self.chance(share) {
                self.force(field, 5.0, most);
            }
        }
    }

    fn spans(&mut self) {
        for side in ["west", "east", "south", "north"] {
            match self.rng.u8(..8) {
                0 => self.between(&format!("overhang_{side}"), 0.5, 6.0, 0.3),
                1 if side == "west" || side == "north" => {}
                _ => self.between(&format!("span_{side}"), 12.0, 28.0, 0.3),
            }
        }
        self.one_of("cladding", &["", "250"], &["", "3.5"]);
        self.one_of("column_stiffness", &["", "", "0.7"], &[]);
        self.one_of("punching", &["", "", "plain"], &[]);
        self.one_of("floor_Mx_D", &["", "", "", "25"], &[]);
    }

    fn restraint(&mut self) {
        self.between("height", 9.0, 19.0, 0.3);
        let framing = self.rng.u8(..6);
        if framing == 0 || self.chance(0.4) {
            self.one_of("beam_b", &["14"], &["350"]);
            self.one_of("beam_h", &["24"], &["600"]);
        }
        match framing {
            0 => self.between("beam_span", 18.0, 30.0, 0.3),
            1 => {
                self.one_of("psi_top", &["0.8", "3", "pinned", "0"], &[]);
                self.one_of("psi_bot", &["2", "fixed", "pinned"], &[]);
            }
            2 => {
                self.between("k", 0.7, 1.15, 1.0);
                self.between("k_sway", 1.1, 2.0, 1.0);
                self.between("lu_y", 6.0, 8.0, 0.3);
            }
            _ => return self.one_of("min_eccentricity", &["", "", "", "", "0.1"], &[]),
        }
        if self.chance(0.5) {
            self.one_of("sway_x", &["yes"], &[]);
            self.one_of("Q_x", &["", "", "0.12", "0.4"], &[]);
            if self.chance(0.7) {
                self.force("sum_Pu", 5000.0, 12_000.0);
                self.force("sum_Pc", 30_000.0, 90_000.0);
            }
            self.one_of("beta_ds", &["", "0.2"], &[]);
            self.moment("Mx_W_top", 60.0);
            self.moment("Mx_W_bot", 60.0);
        }
    }

    fn bending(&mut self) {
        for (axis, share) in [("x", 0.6), ("y", 0.35)] {
            if self.chance(share) {
                for field in ["D_top", "D_bot", "L_top", "E_top", "E_bot"] {
                    self.moment(&format!("M{axis}_{field}"), 110.0);
                }
            }
        }
        if self.chance(0.15) {
            self.moment("My_W", 80.0);
        }
        if self.chance(0.15) {
            self.force("Vuy", 10.0, 120.0);
            self.force("Vux", 10.0, 90.0);
        }
        if self.chance(0.3) {
            self.between("beam_Mn", 50.0, 300.0, 1.36);
            self.between("beam_Mpr_x", 100.0, 500.0, 1.36);
        }
    }

    fn cage(&mut self) {
        let us = ["8-#9", "12-#8", "9-#9", "4-#10 + 4-#8", "8-#14", "16-#6", "24-#7", "6-#7"];
        let si = ["8-28mm", "12-25mm", "9-28mm", "4-32mm + 4-25mm", "8-40mm", "16-18mm", "24-22mm", "6-22mm"];
        self.one_of("bars", &us, &si);
        if self.row[self.row.len() - 1].1.starts_with("24") {
            self.one_of("bundle", &["2", "3", "4"], &[]);
        }
        self.one_of("edge", &["", "", "3"], &["", "", "75"]);
        self.one_of("ties", &["", "", "#4 @ 3", "#4 @ 4/6"], &["", "", "12mm @ 75", "12mm @ 100/150"]);
    }
}

/// A CSV schedule of two-story stacks, some of which bear on others.
fn schedule(seed: u64, code: &str, units: &str, stacks: usize) -> String {
    let mut maker = Maker { rng: Rng::with_seed(seed), is_si: units == "si", row: Row::new() };
    let mut rows: Vec<Row> = Vec::new();
    for stack in 0..stacks {
        maker.row.clear();
        maker.stack();
        let shared = maker.row.clone();
        let is_reinforced = matches!(&*shared[0].1, "tied" | "spiral");
        let (is_transferred, is_factored) = (stack % 7 == 6, stack % 5 == 4);
        for level in if is_transferred { 2..3 } else { 1..3 } {
            maker.row.clone_from(&shared);
            for (field, value) in
                [("mark", &*format!("C{stack}")), ("level", &level.to_string()), ("code", code), ("units", units)]
            {
                maker.set(field, value);
            }
            maker.one_of("fc", &["2.8", "4", "5", "8", "12"], &["20", "28", "35", "55", "80"]);
            if level == 2 && stack % 6 == 5 {
                maker.one_of("angle", &["90", "30"], &[]);
            }
            if is_transferred {
                maker.set("bears_on", format!("C{} 60%, C{} 40%", stack - 1, stack - 3));
            }
            if is_factored && !is_transferred {
                maker.force("Pu", -150.0, 1100.0);
                maker.one_of("lu", &["", "12", "30"], &["", "3.6", "9"]);
                for field in ["Mux_top", "Mux_bot", "Muy_top"].into_iter().take(maker.rng.usize(..4)) {
                    maker.moment(field, 250.0);
                }
            } else {
                maker.floor(level == 2);
                maker.restraint();
                if is_reinforced || maker.chance(0.3) {
                    maker.bending();
                }
            }
            if shared[0].1 != "pedestal" && maker.chance(0.6) {
                maker.cage();
            }
            rows.push(maker.row.clone());
        }
    }
    let fields: BTreeSet<&String> = rows.iter().flatten().map(|(field, _)| field).collect();
    let mut csv = csv::Writer::from_writer(Vec::new());
    csv.write_record(&fields).unwrap();
    for row in &rows {
        let cell = |field: &&String| row.iter().find(|cell| cell.0 == **field).map_or("", |cell| &cell.1);
        csv.write_record(fields.iter().map(cell)).unwrap();
    }
    String::from_utf8(csv.into_inner().unwrap()).unwrap()
}

/// One schedule of 39 lifts for each edition and system of units. `COLSCHED_LIFTS` asks for that many lifts in all.
pub fn schedules() -> impl Iterator<Item = String> {
    let count = std::env::var("COLSCHED_LIFTS").map_or(6, |lifts| lifts.parse::<usize>().unwrap().div_ceil(39));
    let settings = ["318-14", "318-19", "318-25"].into_iter().flat_map(|code| [(code, "us"), (code, "si")]);
    (1..).zip(settings.cycle().take(count)).map(move |(seed, (code, units))| schedule(seed, code, units, 21))
}
