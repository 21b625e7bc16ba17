//! A sparse symmetric matrix of 3 by 3 blocks, one block to a pair of nodes, and its factors L Lᵀ.
//!
//! Working in blocks, and on several loads at once, makes it several times quicker than a general solver of its size.

use std::array::from_fn;
use std::sync::Arc;

use super::sparsity::Sparsity;
use crate::mechanics::wide::widely;

pub type Block = [[f64; 3]; 3];

/// How many loads are solved for at once.
pub const LOADS: usize = 8;

/// One node's three unknowns, under each load.
pub type Values = [[f64; LOADS]; 3];

pub const ZERO: Block = [[0.0; 3]; 3];

#[inline(always)]
pub fn transposed(block: &Block) -> Block {
    let [[a, b, c], [d, e, f], [g, h, i]] = *block;
    [[a, d, g], [b, e, h], [c, f, i]]
}

/// `left` times the transpose of `right`.
#[inline]
pub fn times_transposed(left: &Block, right: &Block) -> Block {
    let row = |a: &[f64; 3]| {
        let [p, q, r] = right;
        [
            a[0] * p[0] + a[1] * p[1] + a[2] * p[2],
            a[0] * q[0] + a[1] * q[1] + a[2] * q[2],
            a[0] * r[0] + a[1] * r[1] + a[2] * r[2],
        ]
    };
    [row(&left[0]), row(&left[1]), row(&left[2])]
}

/// `sum`, plus `sign` times the product. All are taken by value, or the compiler must fear that they overlap.
#[inline(always)]
fn plus_product<const N: usize>(
    mut sum: [[f64; N]; 3],
    sign: f64,
    block: Block,
    [x, y, z]: [[f64; N]; 3],
) -> [[f64; N]; 3] {
    for row in 0..3 {
        for load in 0..N {
            sum[row][load] += sign * (block[row][0] * x[load] + block[row][1] * y[load] + block[row][2] * z[load]);
        }
    }
    sum
}

/// A block whose rows each fill a vector.
type Padded = [[f64; 4]; 3];

#[inline(always)]
fn unpadded_transpose([x, y, z]: Padded) -> Block {
    [[x[0], y[0], z[0]], [x[1], y[1], z[1]], [x[2], y[2], z[2]]]
}

/// The inverse of the block's own lower factor. None unless the block is positive definite.
///
/// The inverse of the whole block would lose twice as many digits at a stiff support.
fn inverse_root(block: &Block) -> Option<Block> {
    let (mut rest, mut inverse) = (*block, [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);
    for pivot in 0..3 {
        let scale = 1.0 / rest[pivot][pivot].sqrt();
        if !(scale > 0.0 && scale.is_finite()) {
            return None;
        }
        let factors: [f64; 3] = from_fn(|row| rest[row][pivot] * scale);
        inverse[pivot] = inverse[pivot].map(|entry| entry * scale);
        for row in pivot + 1..3 {
            rest[row] = from_fn(|column| rest[row][column] - factors[row] * factors[column]);
            inverse[row] = from_fn(|column| inverse[row][column] - factors[row] * inverse[pivot][column]);
        }
    }
    Some(inverse)
}

/// Only its lower triangle is held.
#[derive(Clone)]
pub struct Matrix {
    sparsity: Arc<Sparsity>,
    blocks: Vec<Block>,
}

impl Matrix {
    pub fn new(sparsity: Sparsity) -> Self {
        Self { blocks: vec![ZERO; sparsity.rows.nodes.len()], sparsity: Arc::new(sparsity) }
    }

    /// The block is only worked out if it is held. The two nodes are one, or are joined.
    #[inline]
    pub fn add(&mut self, row: usize, column: usize, block: impl FnOnce() -> Block) {
        let Sparsity { rank, rows, .. } = &*self.sparsity;
        let (row, column) = (rank[row], rank[column]);
        if column <= row
            && let Some(at) = rows.span(row).find(|&at| rows.nodes[at] as usize == column)
        {
            let terms = block();
            for (sum, term) in self.blocks[at].as_flattened_mut().iter_mut().zip(terms.as_flattened()) {
                *sum += term;
            }
        }
    }

    /// None unless the matrix is positive definite.
    pub fn factor(self) -> Option<Factors> {
        let (below, inverses) = widely(
            #[inline(always)]
            || self.eliminate(),
        )?;
        Some(Factors { sparsity: self.sparsity, below, inverses })
    }

    /// A row at a time. `work` holds that row's blocks, transposed.
    #[inline(always)]
    fn eliminate(&self) -> Option<(Vec<Block>, Vec<Block>)> {
        let Sparsity { rank, rows, factor_rows, factor_columns: columns } = &*self.sparsity;
        let (mut below, mut inverses) = (vec![ZERO; columns.nodes.len()], Vec::with_capacity(rank.len()));
        let (mut ends, mut work) = (columns.starts.clone(), vec![Padded::default(); rank.len()]);
        for row in 0..rank.len() {
            for (column, [x, y, z]) in rows.list(row).zip(&self.blocks[rows.span(row)]) {
                work[column] = from_fn(|part| [x[part], y[part], z[part], 0.0]);
            }
            for column in factor_rows.list(row) {
                let own = plus_product(Padded::default(), 1.0, inverses[column], std::mem::take(&mut work[column]));
                below[ends[column]] = unpadded_transpose(own);
                ends[column] += 1;
                let known = columns.starts[column]..ends[column];
                for (&node, &block) in columns.nodes[known.clone()].iter().zip(&below[known]) {
                    work[node as usize] = plus_product(work[node as usize], -1.0, block, own);
                }
            }
            inverses.push(inverse_root(&unpadded_transpose(std::mem::take(&mut work[row])))?);
        }
        Some((below, inverses))
    }
}

pub struct Factors {
    sparsity: Arc<Sparsity>,
    /// L below its diagonal, by columns.
    below: Vec<Block>,
    /// Of the blocks on its diagonal.
    inverses: Vec<Block>,
}

/// Loads on every node, which `Factors::solve` turns into movements.
pub struct Vector<'a> {
    rank: &'a [usize],
    values: Vec<Values>,
}

impl Vector<'_> {
    pub fn at(&self, node: usize) -> &Values {
        &self.values[self.rank[node]]
    }

    pub fn at_mut(&mut self, node: usize) -> &mut Values {
        &mut self.values[self.rank[node]]
    }
}

impl Factors {
    /// A vector is quickest to read in this order.
    pub fn rank_of(&self, node: usize) -> usize {
        self.sparsity.rank[node]
    }

    pub fn no_loads(&self) -> Vector<'_> {
        Vector { rank: &self.sparsity.rank, values: vec![Values::default(); self.inverses.len()] }
    }

    pub fn solve(&self, Vector { values, .. }: &mut Vector) {
        widely(
            #[inline(always)]
            || self.substitute(values),
        );
    }

    #[inline(always)]
    fn substitute(&self, values: &mut [Values]) {
        let columns = &self.sparsity.factor_columns;
        let entries = |column: usize| columns.nodes[columns.span(column)].iter().zip(&self.below[columns.span(column)]);
        for (column, &inverse) in self.inverses.iter().enumerate() {
            // A load on one column reaches few nodes on the way down.
            if values[column].as_flattened().iter().fold(0, |bits, value| bits | value.to_bits()) != 0 {
                let passed_on = plus_product(Values::default(), 1.0, inverse, values[column]);
                for (&node, &block) in entries(column) {
                    values[node as usize] = plus_product(values[node as usize], -1.0, block, passed_on);
                }
                values[column] = passed_on;
            }
        }
        for (column, inverse) in self.inverses.iter().enumerate().rev() {
            let mut rest = values[column];
            // Backward, like the columns, so that memory is read in one sweep.
            for (&node, block) in entries(column).rev() {
                rest = plus_product(rest, -1.0, transposed(block), values[node as usize]);
            }
            values[column] = plus_product(Values::default(), 1.0, transposed(inverse), rest);
        }
    }
}
