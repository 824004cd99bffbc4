using Microsoft.CodeAnalysis;

namespace DslMesh.Generator.Tests;

public class IncrementalityTests
{
    private const string Formula = Build.Usings + """
        [Decomposition] partial class A(double g) { [Singular] double U(double r, double theta) => Pow(r, g) * Helpers.G(theta); }
        """;

    private const string Helper = Build.Usings + "static class Helpers { public static double G(double t) => Sin(t); }";
    private const string Neighbour = Build.Usings + "[Decomposition] partial class B { [Regular] double U(double x) => x; }";

    [Theory]
    [InlineData(0, "[Decomposition]", "// Moved down.\n[Decomposition]")]
    [InlineData(0, "[Singular]", "int Unrelated() => 1; [Singular]")]
    [InlineData(1, "static class", "class Unrelated; static class")]
    public void AnUnrelatedEditRerunsNoStage(int file, string before, string after)
    {
        GeneratorRunResult result = Edited(file, before, after);
        Assert.All(Reasons(result.TrackedSteps["Model"]),
            reason => Assert.Contains(
                reason, (IncrementalStepRunReason[])[IncrementalStepRunReason.Cached, IncrementalStepRunReason.Unchanged]));
        Assert.All(
            Reasons([.. result.TrackedSteps["Translation"], .. result.TrackedOutputSteps.SelectMany(step => step.Value)]),
            reason => Assert.Equal(IncrementalStepRunReason.Cached, reason));
    }

    [Fact]
    public void AnEditToAHelperInAnotherFileRerunsOnlyItsUser()
    {
        GeneratorRunResult result = Edited(1, "Sin", "Cosh");
        Assert.Equal(
            [IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached], Reasons(result.TrackedSteps["Translation"]));
        Assert.Contains("cosh(θ)", result.GeneratedSources[0].SourceText.ToString(), StringComparison.Ordinal);
    }

    private static IEnumerable<IncrementalStepRunReason> Reasons(IEnumerable<IncrementalGeneratorRunStep> steps) =>
        steps.SelectMany(step => step.Outputs).Select(output => output.Reason);

    private static GeneratorRunResult Edited(int file, string before, string after)
    {
        var first = new Build(Formula, Helper, Neighbour);
        SyntaxTree tree = first.Input.SyntaxTrees.ElementAt(file);
        SyntaxTree edited = Build.Parse(tree.ToString().Replace(before, after, StringComparison.Ordinal), tree.FilePath);
        return new Build(first.Driver, first.Input.ReplaceSyntaxTree(tree, edited)).Result;
    }
}
