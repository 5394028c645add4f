from my_package import Recogniser

model = Recogniser.load()  # Once a worker.


def predict(audio, threshold):
    return [(chord.start, chord.end, chord.name) for chord in model.transcribe(audio, threshold)]
