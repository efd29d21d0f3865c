import json

import pytest


@pytest.fixture
def faults(hullpack):
    """faults(result) is what `verify` finds in it, a line each."""

    def verify(result):
        done = hullpack("verify", "-", "--json", input=json.dumps(result), status=None)
        verdict = json.loads(done.stdout)
        assert done.returncode == (0 if verdict["valid"] else 1)
        assert all(fault in done.stderr for fault in verdict["faults"])
        return "\n".join(verdict["faults"])

    return verify
