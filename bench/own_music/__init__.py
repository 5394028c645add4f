"""Uses a method outside a benchmark: `bench predict` on the user's own music, and `bench fit`.

Start with `request.read_request`, then `predicting.predict_inputs`. `saving_models` writes a model file.
"""
