"""Any service that speaks OpenAI's chat completions."""
