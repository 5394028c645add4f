def same_tonic(reference, prediction):
    return reference.split()[0] == prediction.split()[0]
