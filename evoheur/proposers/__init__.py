"""Where replies come from. Each proposer's module describes it as `KIND`."""
