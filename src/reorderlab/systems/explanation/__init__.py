"""Why a sentence came out in its order."""
