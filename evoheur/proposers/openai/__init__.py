"""Any service that speaks OpenAI's chat completions or its Responses API."""
