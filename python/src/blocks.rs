//! The steps that Spark's tasks run, on one thread each. Names cross as the two buffers of an Arrow column.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator};
use snndb::frontend::{self, ForestEdges, MemberColumns, Numbering, Parcel, RowBuilder, Tau, WeighedEdges};
use snndb::{Result, Threshold};

use crate::errors::usage;
use crate::job::{Threads, run, run_here};
use crate::options::word;

type Array<'py, T> = Bound<'py, PyArray1<T>>;
/// Each with its part.
type Parcels<'py> = Vec<(u32, Bound<'py, PyBytes>)>;

/// Where each name starts and the last one ends, and their bytes.
#[derive(FromPyObject)]
pub struct NameBuffers<'py>(PyReadonlyArray1<'py, i64>, PyReadonlyArray1<'py, u8>);

impl NameBuffers<'_> {
    fn names(&self) -> PyResult<Result<Vec<&str>>> {
        let (offsets, bytes) = (self.0.as_slice()?, self.1.as_slice()?);
        let name = |bounds: &[i64]| str::from_utf8(bytes.get(bounds[0] as usize..bounds[1] as usize)?).ok();
        Ok(offsets.windows(2).map(name).collect::<Option<_>>().ok_or_else(|| usage("a name is not UTF-8")))
    }
}

fn buffers_of<'py, 'a>(py: Python<'py>, names: impl Iterator<Item = &'a str>) -> (Array<'py, i64>, Array<'py, u8>) {
    let (mut offsets, mut bytes) = (vec![0], Vec::new());
    for name in names {
        bytes.extend_from_slice(name.as_bytes());
        offsets.push(bytes.len() as i64);
    }
    (offsets.into_pyarray(py), bytes.into_pyarray(py))
}

fn handed_over(py: Python<'_>, parcels: Vec<Parcel>) -> Parcels<'_> {
    parcels.into_iter().map(|parcel| (parcel.part, PyBytes::new(py, &parcel.bytes))).collect()
}

/// Takes one parcel at a time, so that they are never all in memory.
fn take_each(parcels: Bound<'_, PyIterator>, mut take: impl FnMut(&[u8]) -> Result<()> + Send) -> PyResult<()> {
    let py = parcels.py();
    for parcel in parcels {
        let parcel = parcel?;
        let bytes: &[u8] = parcel.extract()?;
        run_here(py, || take(bytes))?;
    }
    Ok(())
}

#[pyfunction]
pub fn scatter<'py>(
    py: Python<'py>,
    sources: NameBuffers<'_>,
    targets: NameBuffers<'_>,
    parts: u32,
) -> PyResult<Parcels<'py>> {
    let (sources, targets) = (sources.names()?, targets.names()?);
    let parcels = run_here(py, || Ok(frontend::scatter(sources?.into_iter().zip(targets?), parts)))?;
    Ok(handed_over(py, parcels))
}

#[pyfunction]
pub fn number_nodes(parcels: Bound<'_, PyIterator>, part: u32, parts: u32) -> PyResult<Parcels<'_>> {
    let (py, mut numbering) = (parcels.py(), Numbering::default());
    take_each(parcels, |parcel| numbering.take(parcel))?;
    Ok(handed_over(py, run_here(py, || numbering.finish(part, parts))?))
}

#[pyfunction]
pub fn build_rows(parcels: Bound<'_, PyIterator>, part: u32, with_targets: bool) -> PyResult<Parcels<'_>> {
    let (py, mut builder) = (parcels.py(), RowBuilder::default());
    take_each(parcels, |parcel| builder.take(parcel))?;
    Ok(handed_over(py, run_here(py, || Ok(builder.finish(part, with_targets)))?))
}

#[pyclass(module = "snndb._native")]
pub struct BlockPair(frontend::BlockPair);

#[pymethods]
impl BlockPair {
    #[new]
    fn new(
        parcels: Bound<'_, PyIterator>,
        blocks: [u32; 2],
        block_count: u32,
        parts: u32,
        with_targets: bool,
    ) -> PyResult<Self> {
        let mut pair = frontend::BlockPair::new(blocks, block_count, parts, with_targets);
        take_each(parcels, |parcel| pair.take(parcel))?;
        Ok(Self(pair))
    }

    fn names<'py>(&self, py: Python<'py>) -> (Array<'py, i64>, Array<'py, u8>) {
        buffers_of(py, self.0.names())
    }

    /// The source, the target, and the four scores.
    fn weigh_next<'py>(&mut self, py: Python<'py>, least: usize) -> PyResult<[Bound<'py, PyAny>; 6]> {
        let WeighedEdges { source, target, snn, jaccard, cosine, jp } = run_here(py, || self.0.weigh_next(least))?;
        let [source, target] = [source, target].map(|places| places.into_pyarray(py).into_any());
        let [snn, jp] = [snn, jp].map(|counts| counts.into_pyarray(py).into_any());
        let [jaccard, cosine] = [jaccard, cosine].map(|shares| shares.into_pyarray(py).into_any());
        Ok([source, target, snn, jaccard, cosine, jp])
    }
}

#[pyclass(module = "snndb._native")]
pub struct Forest(frontend::Forest);

#[pymethods]
impl Forest {
    #[new]
    fn new() -> Self {
        Self(frontend::Forest::default())
    }

    fn add(
        &mut self,
        sources: NameBuffers<'_>,
        targets: NameBuffers<'_>,
        scores: PyReadonlyArray1<'_, f64>,
    ) -> PyResult<()> {
        let (py, sources, targets, scores) = (scores.py(), sources.names()?, targets.names()?, scores.as_slice()?);
        run_here(py, || {
            for ((source, target), &score) in sources?.into_iter().zip(targets?).zip(scores) {
                self.0.add(source, target, score);
            }
            Ok(())
        })
    }

    fn names<'py>(&self, py: Python<'py>) -> (Array<'py, i64>, Array<'py, u8>) {
        buffers_of(py, self.0.names())
    }

    fn edges<'py>(&mut self, py: Python<'py>) -> PyResult<(Array<'py, u32>, Array<'py, u32>, Array<'py, f64>)> {
        let ForestEdges { source, target, score } = run_here(py, || Ok(self.0.edges()))?;
        Ok((source.into_pyarray(py), target.into_pyarray(py), score.into_pyarray(py)))
    }

    fn clusters<'py>(&mut self, py: Python<'py>) -> PyResult<[Array<'py, u32>; 3]> {
        let MemberColumns { node, cluster, size } = run_here(py, || Ok(self.0.clusters()))?;
        Ok([node, cluster, size].map(|column| column.into_pyarray(py)))
    }
}

/// Checks a τ, and rounds it up for a score of whole numbers.
#[pyfunction]
pub fn least_passing(py: Python<'_>, by: &str, tau: f64) -> PyResult<f64> {
    let score = word(py, by)?;
    run(py, Threads::One, move |job| {
        Tau::parse(&tau.to_string(), score, job)?;
        Threshold::new(score, tau).map(Threshold::tau)
    })
}
