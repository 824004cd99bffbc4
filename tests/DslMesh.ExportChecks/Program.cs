// For .ci/checks/export.sh: writes each case in every language into a folder of its own, beside what generated code gives.
using System.Text.Json;
using DslMesh;
using DslMesh.Tests.Export;

(ExportLanguage Language, string File)[] targets =
[
    (ExportLanguage.C, "exact.h"), (ExportLanguage.NumPy, "exact_numpy.py"), (ExportLanguage.Ufl, "exact_ufl.py"),
    (ExportLanguage.MuParser, "exact.txt"),
];
foreach ((string name, ExportCase example) in ExportCase.All)
{
    string folder = Directory.CreateDirectory(Path.Combine(args[0], name)).FullName;
    foreach ((ExportLanguage language, string file) in targets)
    {
        File.WriteAllText(Path.Combine(folder, file), example.Code(language));
    }

    File.WriteAllText(Path.Combine(folder, "expected.json"), JsonSerializer.Serialize(
        new { example.Dimension, Components = example.U.Length, example.SourceTolerance, Samples = example.Samples() },
        JsonSerializerOptions.Web));
}
