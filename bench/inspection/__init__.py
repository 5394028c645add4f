"""The page of `bench inspect`, on which errors are seen and heard."""
