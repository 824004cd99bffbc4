using DslMesh.CompilerServices;
using static System.Math;

namespace DslMesh.Tests.Scales;

/// <summary>The generator spares plain waves the search for scales. Texts always take it, and so are the judge.</summary>
public partial class GentleTermTests
{
    public static TheoryData<string, bool> Texts => new()
    {
        { "3*r^0.5*sin(theta/4)", true },
        { "r^0.7*cos(2*theta)", true },
        { "r^0.5*sin(40*theta)", false },
        { "r^0.5*sin(theta/100)", false },
    };

    [Theory]
    [MemberData(nameof(Texts))]
    public void TheShortCutFindsWhatTheSearchFinds(string text, bool isGentle)
    {
        IDecomposition u = text switch
        {
            "3*r^0.5*sin(theta/4)" => new Slowest(),
            "r^0.7*cos(2*theta)" => new Fastest(),
            "r^0.5*sin(40*theta)" => new TooFast(),
            _ => new TooSlow(),
        };
        Assert.Equal(isGentle, u.Compiled.Formulas[0].Traits.HasFlag(FormulaTraits.Gentle));
        (FunctionScales own, FunctionScales searched) = (ScalesOf(u), ScalesOf(TextFormula.Parse(text).ToDecomposition(2)));
        Assert.Equal(searched.Features.Length, own.Features.Length);
        Assert.Equal(searched.Size, own.Size, 1e-12 * searched.Size);

        static FunctionScales ScalesOf(IDecomposition u) => FunctionScales.Of(MeshFormulas.Bind(Domains.LShape(), u));
    }

    [Decomposition]
    private sealed partial class Slowest
    {
        [Singular]
        private static double Term(double r, double theta) => 3 * Sqrt(r) * Sin(theta / 4);
    }

    [Decomposition]
    private sealed partial class Fastest
    {
        [Singular]
        private static double Term(double r, double theta) => Pow(r, 0.7) * Cos(2 * theta);
    }

    [Decomposition]
    private sealed partial class TooFast
    {
        [Singular]
        private static double Term(double r, double theta) => Sqrt(r) * Sin(40 * theta);
    }

    [Decomposition]
    private sealed partial class TooSlow
    {
        [Singular]
        private static double Term(double r, double theta) => Sqrt(r) * Sin(theta / 100);
    }
}
