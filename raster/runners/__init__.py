"""Where a job runs: in this process, in a worker or on a cluster."""
