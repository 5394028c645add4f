import librosa
import numpy as np
import pytest
import scipy.signal

from bench.media.stft import hann, stft, stft_blocks

SIGNAL = np.random.default_rng(0).standard_normal((2, 5000)).astype(np.float32)


@pytest.mark.slow
@pytest.mark.parametrize("length", [300, 1024, 5000])
@pytest.mark.parametrize("hop", [64, 100, 256])
def test_it_equals_librosas_in_blocks_and_pieces_of_any_size(length, hop):
    signal = SIGNAL[:, :length]
    expected = librosa.stft(signal, n_fft=256, hop_length=hop, pad_mode="constant").swapaxes(1, 2)
    np.testing.assert_allclose(stft(signal, hann(256), hop), expected, atol=1e-4)
    blocks = list(stft_blocks(np.split(signal, [1, 1, 290], axis=1), hann(256), hop, block_frames=3))
    assert {block.shape[1] for block in blocks[:-1]} <= {3}
    np.testing.assert_allclose(np.concatenate(blocks, axis=1), expected, atol=1e-4)


def test_padding_and_size():
    (found,) = stft_blocks(SIGNAL[0], hann(200), 50, padding=(0, 30), size=256)
    padded = np.pad(SIGNAL[0], (0, 30))
    expected = scipy.signal.stft(padded, nperseg=200, noverlap=150, nfft=256, boundary=None, padded=False)[2]
    np.testing.assert_allclose(found, 100 * expected.T, atol=1e-4)
