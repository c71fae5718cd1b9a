//! Throughput of every engine on real files, and time on the quadratic traps at two sizes.

use anyhow::Result;
use criterion::{Criterion, SamplingMode, Throughput};
use lexgen_benches::{TRAP_LEN, Workload, note_missing_peers, traps, workloads};
use std::time::Duration;

fn main() -> Result<()> {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(400))
        .measurement_time(Duration::from_secs(2))
        .sample_size(20)
        .nresamples(10_000)
        .configure_from_args();
    note_missing_peers();
    for workload in workloads(|_| true)? {
        bench(&mut criterion, workload.name.clone(), workload, |_| true)?;
    }
    // logos would take a hundred times as long at the larger size.
    for (len, engines) in
        [(TRAP_LEN, &["lexgen", "table", "logos"][..]), (10 * TRAP_LEN, &["lexgen", "table"])]
    {
        for workload in traps(len) {
            let name = format!("trap/{}/{len}", workload.name);
            bench(&mut criterion, name, workload, |it| engines.contains(&it))?;
        }
    }
    criterion.final_summary();
    Ok(())
}

fn bench(
    criterion: &mut Criterion,
    name: String,
    mut workload: Workload,
    engines: impl Fn(&str) -> bool,
) -> Result<()> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group.throughput(Throughput::BytesDecimal(workload.bytes() as u64));
    for scanner in workload.checked_scanners(engines)? {
        group.bench_function(scanner.engine, |it| it.iter(|| workload.scan(scanner)));
    }
    group.finish();
    Ok(())
}
