//! What a drawing holds, for those who look before they run.

use std::sync::Arc;

use super::dxf::{CadSheet, Drawing, Holds, LayerRules, Plan};
use super::gives_way;
use super::typed_shapes::TypedShapes;
use crate::input::fields::SlabOutline;
use crate::input::problems::Problems;
use crate::model::{
    Element, PlanShape, Polygon, Survey, SurveyedColumn, SurveyedLayer, SurveyedPlan, concrete_in_plan, counted,
};
use crate::units::{Quantity, UnitSystem};

/// Of the lines behind one plan.
const MOST_BACKDROP: usize = 20_000;
const COUNTED: [Element; 7] =
    [Element::Opening, Element::Wall, Element::Beam, Element::Line, Element::Drop, Element::Zone, Element::Point];

/// The system of the unit that a drawing was made in.
pub fn system_of(dxf: &[u8], layers: &[String]) -> Option<UnitSystem> {
    let problems = &mut Problems::default();
    let rules = LayerRules::new(layers, problems);
    Some(CadSheet::open("", dxf, &rules, UnitSystem::Si, problems)?.unit.system)
}

/// None, with an error, if it cannot be opened. What is wrong within a plan is left for a run to tell.
pub fn survey_drawing(
    name: &str,
    dxf: &[u8],
    layers: &[String],
    outline: SlabOutline,
    typed: &[TypedShapes],
    units: UnitSystem,
    problems: &mut Problems,
) -> Option<Survey> {
    let rules = LayerRules::new(layers, problems);
    let sheet = CadSheet::open(name, dxf, &rules, units, problems)?;
    let chosen: Vec<Vec<usize>> = match sheet.several() {
        Some(plans) => (0..plans.len()).map(|index| vec![index]).collect(),
        None => vec![Vec::new()],
    };
    let plans: Vec<SurveyedPlan> = chosen.iter().map(|chosen| plan(&sheet, chosen, outline, typed)).collect();
    let layer = |(name, holds, count): (&str, Holds, usize)| {
        let taken = match holds {
            Holds::Columns if rules.has_piers(name) => "pier",
            Holds::Marks => "mark",
            Holds::Grid => "grid",
            other => other.element().unwrap_or("left out"),
        };
        SurveyedLayer { name: name.to_owned(), holds: taken, entities: count }
    };
    let line = |it: &SurveyedLayer| format!("{:<9}{:>7}  {}", it.holds, it.entities, it.name);
    let mut layers: Vec<_> = sheet.layers.iter().map(|it| (it.name.as_str(), it.holds, it.entities)).collect();
    layers.sort_by_key(|(_, holds, _)| matches!(holds, Holds::Nothing | Holds::Unknown));
    let layers: Vec<SurveyedLayer> = layers.into_iter().map(layer).collect();
    let lists = vec![
        (
            "Left out, as details or for having too few columns",
            sheet.views.left_out.iter().map(|it| sheet.name_of(it)).collect(),
        ),
        ("Layers, as they are taken, with their counts of entities", layers.iter().map(line).collect()),
    ];
    let heading = format!("{name} is a drawing in {}, with {}", sheet.unit.name, counted(plans.len(), "plan"));
    Some(Survey { units, heading, plans, layers, lists, ..Survey::default() })
}

fn plan(sheet: &CadSheet, chosen: &[usize], outline: SlabOutline, typed: &[TypedShapes]) -> SurveyedPlan {
    let name = match (chosen, &sheet.views.plans[..]) {
        (&[index], _) => sheet.numbered([index]),
        (_, [_]) => sheet.numbered([0]),
        _ => "The whole drawing".to_owned(),
    };
    let layers = sheet.layers_of(chosen);
    let groups = layers.iter().map(|it| (&it.name, &it.strokes)).chain(layers.iter().map(|it| (&it.name, &it.others)));
    let lines = groups.flat_map(|(layer, strokes)| {
        let layer: Arc<str> = layer.as_str().into();
        strokes.iter().map(move |stroke| (stroke.extent().longer_side(), layer.clone(), &stroke.points))
    });
    let mut lines: Vec<_> = lines.collect();
    if lines.len() > MOST_BACKDROP {
        // The walls must show, however many lines the cars and trees have.
        lines.sort_by(|one, other| other.0.total_cmp(&one.0));
    }
    let backdrop = lines.into_iter().take(MOST_BACKDROP).map(|(_, layer, points)| (layer, points.clone())).collect();
    let problems = &mut Problems::default();
    let Some(Plan { mut drawing, source, .. }) = sheet.read(chosen, problems) else {
        return SurveyedPlan { name, contents: "nothing that can be read".into(), backdrop, ..SurveyedPlan::default() };
    };
    let is_own = |it: &&TypedShapes| it.source.shares_a_plan_with(&source);
    let mut typed: Vec<&PlanShape> = typed.iter().filter(is_own).flat_map(|it| &it.shapes).collect();
    // A plan may be named once for each of its levels.
    typed.sort_by_key(|shape| shape.place.row);
    typed.dedup_by_key(|shape| shape.place.row);
    let slabs: Vec<Polygon> = typed.extract_if(.., |it| it.element == Element::Slab).map(PlanShape::outline).collect();
    if slabs.is_empty() || !drawing.wants_slab(outline) {
        drawing.settle_slab(outline, sheet.units, problems);
    } else {
        drawing.replace_slabs(slabs);
        drawing.drop_beams_off(&drawing.slab(), sheet.units, problems);
    }
    typed.retain(|shape| !gives_way(shape, &drawing));
    let columns = drawing.columns.iter().map(|column| SurveyedColumn {
        mark: column.mark.clone().or(column.crossing.clone()).unwrap_or_default(),
        centre: column.centre,
        outline: column.section.map(|it| concrete_in_plan(&it, column.centre, column.angle.direction()).outline),
    });
    SurveyedPlan {
        name,
        contents: contents(&drawing, &typed, sheet.units),
        columns: columns.collect(),
        shapes: drawing.shapes.iter().chain(typed).map(|shape| (shape.element, shape.points.clone())).collect(),
        backdrop,
    }
}

fn contents(drawing: &Drawing, typed: &[&PlanShape], units: UnitSystem) -> String {
    let mut parts = vec![counted(drawing.columns.len(), "column")];
    let slab = drawing.slab();
    parts.push(match slab.islands.is_empty() {
        true => "no slab".to_owned(),
        false => format!("{} of slab before openings", units.print(Quantity::FloorArea, slab.area())),
    });
    let drawn: Vec<&PlanShape> = drawing.shapes.iter().collect();
    for (shapes, how) in [(&drawn[..], ""), (typed, "typed ")] {
        for element in COUNTED {
            let count = shapes.iter().filter(|shape| shape.element == element).count();
            parts.extend((count > 0).then(|| counted(count, &format!("{how}{}", element.name()))));
        }
    }
    parts.join(", ")
}
