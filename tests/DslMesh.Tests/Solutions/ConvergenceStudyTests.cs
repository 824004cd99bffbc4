using DslMesh.Tests.Problems;
using static System.Math;

namespace DslMesh.Tests.Solutions;

public partial class ConvergenceStudyTests
{
    [Fact]
    public void OrdersCountTheDimensionAndNeedTwoSizesAndTwoErrors()
    {
        var study = new ConvergenceStudy(new Fichera());
        Assert.False(study.Reaches(1));
        study.Add(10, 2, new(8, 4));
        Assert.Equal(3, study.Add(80, 2, new(1, 1)).L2Order!.Value, 1e-14);
        Assert.Equal((true, false), (study.Reaches(2.2), study.Reaches(2.3)));
        Assert.Empty(study.Notes);
        study.Add(80, 2, new(2, 2));
        study.Add(640, 2, default);
        Assert.Equal([false, true, false, false], study.Steps.Select(step => step.H1Order is not null));
        Assert.Contains("does not grow", Assert.Single(study.Notes));
    }

    [Theory]
    [InlineData("lshape", 2, 4.0 / 3, 2.0 / 3)]
    [InlineData("kellogg", 1, 0.2, 0.1)]
    [InlineData("fichera", 2, 2, 1)]
    [InlineData("polynomial", 3, 4, 3)]
    public void TheoryFollowsTheStrongestTerm(string name, int degree, double l2, double h1)
    {
        var study = new ConvergenceStudy(name == "polynomial" ? new Polynomial() : ReferenceProblems.Named(name).U);
        study.Add(1, degree, new(1, 1));
        Assert.Equal([l2, h1], [study.OnUniformMeshes.L2, study.OnUniformMeshes.H1], (a, b) => Abs(a - b) < 1e-14);
        Assert.Equal(new PredictedOrders(degree + 1, degree), study.OnGradedMeshes);
    }

    [Fact]
    public void InterpolantsShowThePredictedOrders()
    {
        var u = new LShape();
        ConvergenceStudy uniform = new(u), graded = new(u);
        foreach (int level in (int[])[6, 10])
        {
            uniform.Add(new LagrangeSpace(Domains.LShape().RefineUniformly(level), 2).Interpolate(u));
            graded.Add(new LagrangeSpace(Grading.ToCellCount(Domains.LShape(), u, 2, 6 << level), 2).Interpolate(u));
        }

        Assert.Equal(uniform.OnUniformMeshes.H1, uniform.Steps[1].H1Order!.Value, 0.01);
        Assert.Equal(graded.OnGradedMeshes.H1, graded.Steps[1].H1Order!.Value, 0.1);
    }

    [Fact]
    public void ANameStaysTextInEveryTable()
    {
        var study = new ConvergenceStudy(new LShape());
        study.Add(4, 1, new(0.25, 0.5), "=a,\"b\"\n");
        study.Add(16, 1, new(0.0625, 0.25), @"[\x_1]|<b>&%");
        Assert.Equal(
            "file,cells,degree,l2,h1Seminorm,l2Order,h1Order\n"
                + "\"'=a,\"\"b\"\" \",4,1,0.25,0.5,,\n[\\x_1]|<b>&%,16,1,0.0625,0.25,2,1\n",
            study.ToCsv());
        Assert.Contains(
            @"{[}\textbackslash{}x\_1]\textbar{}\textless{}b\textgreater{}\&\% & 16 & 1 & $6.25000 \times 10^{-2}$ & 2.000 &",
            study.ToLatex());
        Assert.Contains(@"| \[\\x\_1\]\|&lt;b&gt;&amp;% |", study.ToMarkdown());
        Assert.Matches(@"Theory, uniform +1\.333 +0\.667\n", study.ToString());
    }

    [Decomposition]
    internal sealed partial class Polynomial
    {
        [Singular]
        private static double Saddle(double r, double theta) => r * r * Sin(2 * theta);
    }
}
