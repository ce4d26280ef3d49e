"""Reading a storey's drawing, in a job."""
