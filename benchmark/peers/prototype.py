"""prototype.py DATA STUDY [FOLDER]: runs the Python prototype of recommended.yaml once. With a folder, writes our pipeline there instead."""
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
import accuracy  # noqa: E402
import decoders  # noqa: E402
import studies  # noqa: E402

data, name, *folder = sys.argv[1:]
study = studies.STUDIES[name](Path(data) / accuracy.FOLDERS[name])
if folder:
    accuracy.write_pipeline(name, study, Path(folder[0]))
else:
    print(decoders.errors(study, (decoders.ours,), deals=1))
