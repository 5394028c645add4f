"""Note transcription by basic-pitch. All notes are put in one part."""

import onnxruntime
from basic_pitch import FilenameSuffix, build_icassp_2022_model_path
from basic_pitch.inference import Model
from basic_pitch.inference import predict as transcribe

_PATH = build_icassp_2022_model_path(FilenameSuffix.onnx)
MODEL = Model(_PATH)
_ONE_THREAD = onnxruntime.SessionOptions()
_ONE_THREAD.intra_op_num_threads = 1  # It ignores the limits that other libraries read.
MODEL.model = onnxruntime.InferenceSession(str(_PATH), _ONE_THREAD, providers=["CPUExecutionProvider"])


def predict(audio: str, **thresholds: float) -> list[tuple[object, ...]]:
    notes = transcribe(audio, MODEL, **thresholds)[2]
    rows: list[tuple[object, ...]] = [("onset", "offset", "pitch", "part")]
    for onset, offset, pitch, *_ in notes:
        rows.append((float(onset), float(offset), int(pitch), 1))
    return rows
