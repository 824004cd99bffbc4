using CsCheck;
using static System.Math;

namespace DslMesh.Tests.Texts;

public sealed class TextValueTests
{
    private const double X = 0.3, Y = -0.7, Z = 1.9;

    public static TheoryData<string, double> Values => new()
    {
        { "2/3", 2.0 / 3 },
        { "-2^2 + 2^-1 + 2**3^2", -4 + 0.5 + 512 },
        { "1 - 2 - 3/4/5", -1 - 0.15 },
        { "1e-3 + .5 + 2. + 1E+2", 102.501 },
        { "SIN(Pi*X) * Math.Cos(π·y)", Sin(PI * X) * Cos(PI * Y) },
        { "ln(z) + log(z) + log10(z) + log(8, 2)", (2 * Log(Z)) + Log10(Z) + 3 },
        { "e^x − x² + y³", Exp(X) - (X * X) + (Y * Y * Y) },
        { "atan2(y, x) + hypot(x, y) + cbrt(y) + cbrt(5)", Atan2(Y, X) + double.Hypot(X, Y) + Cbrt(Y) + Cbrt(5) },
        { "tan(x) + asin(x) + acos(y) + atan(z)", Tan(X) + Asin(X) + Acos(Y) + Atan(Z) },
        { "sinh(x) + cosh(y) + tanh(z)", Sinh(X) + Cosh(Y) + Tanh(Z) },
        { "asinh(x) + acosh(z) + atanh(y)", Asinh(X) + Acosh(Z) + Atanh(Y) },
        { "min(x, y) + max(x, z) * abs(y) * sign(y)", Y + (Z * Y) },
        { "x < 0 ? 1 : y >= 0 ? 2 : 3", 3 },
        { "if(0 < x < 1 and not (y > 0 || z == 2), 5, 6) + (x != y)", 6 },
        { "a = 2/3; b = a*x; b + a", (2.0 / 3 * X) + (2.0 / 3) },
        { "cutoff(x, 0.1, 0.6) + 7 % 4 + floor(2.5)", Cutoff.Smooth(X, 0.1, 0.6) + 5 },
    };

    [Theory]
    [MemberData(nameof(Values))]
    public void MeansWhatItSaysOnPaper(string text, double expected)
    {
        var formula = TextFormula.Parse(text);
        Assert.Equal(expected, formula.ToFunction()(new Point(X, Y, Z)), 1e-13);
        Assert.Equal(expected, formula.ToDecomposition(3).Value(X, Y, Z), 1e-13);
    }

    [Fact]
    public void KnowsConstantsAndVectors()
    {
        var vector = TextFormula.Parse("k = 2; (k*pi, (x + 1)*max(z, k))");
        Assert.Equal((2, 3, null), (vector.Count, vector.LeastDimension, vector.Constant));
        Assert.Equal((2 * PI, 2), (vector[0].Constant, vector[0].LeastDimension));
        Assert.Equal(("k = 2; (x + 1)*max(z, k)", 6), (vector[1].ToString(), vector[1].ToFunction()(new Point(1, 0, 3))));
        Assert.Equal(1, TextFormula.Parse("(1 + 2)*max(1, 2)").Count);
        Assert.Equal(3, TextFormula.ParseList("1, 2/3, x").Count);
        Assert.Contains("vector of 2", Assert.Throws<TextFormulaException>(vector.ToFunction).Reason);
    }

    // The second line marks the place.
    [Theory]
    [InlineData("r^(2/3)*sin(2*thta/3)", "              ^~~~", "nearest is 'theta'")]
    [InlineData("sqrt(r)*sni(theta)", "        ^~~", "nearest is 'sin'")]
    [InlineData("r^(2/3*sin(theta)", "  ^", "never closed")]
    [InlineData("sqrt(r))", "       ^", "closes nothing")]
    [InlineData("2x", " ^", "write a product with *")]
    [InlineData("x + ", "    ^", "ends where a value")]
    [InlineData("", "^", "empty")]
    [InlineData("0,5*r", " ^", "decimals with a point")]
    [InlineData("x*/y", "  ^", "not '/'")]
    [InlineData("x + sin(x, y)", "    ^~~~~~~~~", "takes 1 argument, not 2")]
    [InlineData("sin x", "^~~", "brackets")]
    [InlineData("x + 1/0", "    ^~~", "divides by 0")]
    [InlineData("x*sqrt(-1)", "  ^~~~~~~~", "no real value")]
    [InlineData("x + \"a\"", "    ^", "no meaning")]
    [InlineData("System.Environment.Exit(3)", "^~~~~~~~~~~~~~~~~~~~~~~", "Unknown function")]
    [InlineData("u = x", "^~~", "no formula follows")]
    [InlineData("x + z", "    ^", "'z' belongs to 3D")]
    [InlineData("r*cutoff(r, 2, 1)", "  ^~~~~~~~~~~~~~~", "inner < outer")]
    [InlineData("x + r^(-1/2)", "    ^~~~~~~~", "is -0.5, but must be positive")]
    [InlineData("x + r^theta", "    ^~~~~~~", "use a constant.")]
    [InlineData("sqrt(r)*sin(r*theta)", "        ^~~~~~~~~~~~", "not both")]
    [InlineData("r*(r < 1 ? 1 : 2)", "   ^~~~~", "use cutoff(r, inner, outer)")]
    [InlineData("r*if(theta < 1, 1, 2)", "     ^~~~~~~~~", "g jumps from 1 to 2")]
    public void AMistakeGetsACaret(string text, string caret, string reason)
    {
        var mistake = Assert.Throws<TextFormulaException>(() => TextFormula.Parse(text).ToDecomposition());
        string[] lines = mistake.Message.Split('\n');
        Assert.Equal(["  " + text, "  " + caret], lines[1..]);
        Assert.Contains(reason, lines[0]);
        Assert.DoesNotMatch(@"\[Regular\]|method|field|compile|Cutoff\.", lines[0]);
    }

    [Fact]
    public void LengthAndNestingAreLimited()
    {
        Assert.Equal(1, TextFormula.Parse(new string('(', 100) + "1" + new string(')', 100)).Constant);
        foreach (string opening in (string[])["(", "-", "sin(", "2^", "!", "x?1:"])
        {
            Assert.Contains("nests at most 100", Refusal(string.Concat(Enumerable.Repeat(opening, 2000)) + "x").Reason);
        }

        TextFormulaException tooLong = Refusal(new string('1', 1_000_000));
        Assert.Contains("at most 10000 characters", tooLong.Reason);
        Assert.InRange(tooLong.Message.Length, 0, 300);
        Assert.Contains("2000 operations", Refusal("x" + string.Concat(Enumerable.Range(1, 1100).Select(i => $"+x^{i}"))).Reason);

        static TextFormulaException Refusal(string text) => Assert.Throws<TextFormulaException>(() => TextFormula.Parse(text));
    }

    [Fact]
    public void AnyTextIsAFormulaOrAMistakeWithAPlace()
    {
        string[] values = ["x", "y", "r", "r", "theta", "nx", "0", "1", "2", "0.5", "pi", "sqrt(r)", "ln(r)", "cutoff(r,1,2)"];
        string[] forms =
        [
            "{0}+{1}", "{0}-{1}", "{0}*{1}", "{0}*{1}", "({0})*({1})", "{0}/({1})", "({0})^{1}", "sin({0})", "exp({0})",
            "abs({0})", "sqrt({0})", "max({0},{1})", "if({0}<{1},{1},{0})", "floor({0})", "cutoff({0},1,{1})",
            "{0}{1}", "({0}", "{0},{1}",
        ];
        var random = new PCG(1, 7);
        int accepted = 0;
        for (int i = 0; i < 1500; i++)
        {
            string text = Text(depth: 1 + (i % 3));
            try
            {
                TextFormula.Parse(text).ToDecomposition(2 + (i % 2)).Gradient(new Point(0.3, 0.4));
                accepted++;
            }
            catch (TextFormulaException mistake)
            {
                Assert.InRange(mistake.Position + mistake.Length, 0, text.Length);
            }
            catch (Exception failure)
            {
                Assert.Fail($"{text}: {failure}");
            }
        }

        Assert.InRange(accepted, 200, 1300);

        string Text(int depth) => depth == 0
            ? values[random.Next((uint)values.Length)]
            : string.Format(null, forms[random.Next((uint)forms.Length)], Text(depth - 1), Text(depth - 1));
    }
}
