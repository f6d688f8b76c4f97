def test_a_mistyped_command_is_named(isolith):
    assert '"modle" is not a command' in isolith("modle", status=2).stderr
