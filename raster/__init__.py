"""Files and jobs: reading, safe writing, and running a job here, in a worker or on a cluster."""
