using System.Globalization;
using DslMesh;
using DslMesh.Benchmarks;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case [Runner.MeasureVerb, var name, var variant]:
        Parallelism.MaxThreads = 1;
        Console.WriteLine(Case.All.Single(c => c.Name == name).Measure(variant).ToJson());
        return 0;
    case ["kernels", .. var options]:
        return Kernels.Run(options);
    default:
        return Report.Print(args);
}
