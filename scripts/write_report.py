from reorderlab.base.usage import read_usage
from reorderlab.evaluation.report.page import ReportFiles, Shown, write_report
from reorderlab.jobs.job import Job

with Job(snakemake) as job:
    write_report(
        {path.stem: path for path in job.inputs("tables")},
        {test: Shown(**fields) for test, fields in job.in_order("tests").items()},
        job.inputs_by("evaluations", "metrics"),
        read_usage(),
        tuple(job.settings["languages"]),
        ReportFiles(**{name: job.output(name) for name in ReportFiles.model_fields}),
    )
