using DslMesh.CompilerServices;

namespace DslMesh.Tests.Numerics.Vectors;

public class LaneFunctionTests
{
    public static TheoryData<string> FunctionNames => [.. Functions<Lanes64>().Keys];

    public static TheoryData<string> OperationNames => [.. Operations<Lanes64>().Keys];

    [Theory]
    [MemberData(nameof(FunctionNames))]
    public void FunctionAgreesWithTheScalarLibraryAndIsTheSameAtEveryWidth(string name)
    {
        var (first, second) = LaneSamples.Pairs();
        var (function, reference) = Functions<Lanes64>()[name];

        double[] actual = LaneSamples.Map(function, first, second);

        for (int i = 0; i < actual.Length; i++)
        {
            double expected = reference(first[i], second[i]), units = name == "Pow" ? 4 + Math.Min(Math.Abs(second[i]), 16) : 6;
            if (!LaneSamples.Agree(expected, actual[i], double.IsNaN(units) ? 0 : units))
            {
                Assert.Fail($"{name}({first[i]:R}, {second[i]:R}) is {expected:R}, not {actual[i]:R}.");
            }
        }
        // A single lane has no neighbours, so this also shows that a result does not depend on its place in a batch.
        LaneSamples.AssertSame(actual, LaneSamples.Map(Functions<Lanes128>()[name].Function, first, second));
        LaneSamples.AssertSame(actual, LaneSamples.Map(Functions<Lanes256>()[name].Function, first, second));
        LaneSamples.AssertSame(actual, LaneSamples.Map(Functions<Lanes512>()[name].Function, first, second));
    }

    [Theory]
    [MemberData(nameof(OperationNames))]
    public void OperationIsExactAtEveryWidth(string name)
    {
        var (first, second) = LaneSamples.Pairs();
        var (operation, reference) = Operations<Lanes64>()[name];
        double[] expected = [.. first.Zip(second, reference)];

        LaneSamples.AssertSame(expected, LaneSamples.Map(operation, first, second));
        LaneSamples.AssertSame(expected, LaneSamples.Map(Operations<Lanes128>()[name].Function, first, second));
        LaneSamples.AssertSame(expected, LaneSamples.Map(Operations<Lanes256>()[name].Function, first, second));
        LaneSamples.AssertSame(expected, LaneSamples.Map(Operations<Lanes512>()[name].Function, first, second));
    }

    private static Dictionary<string, (Func<T, T, T> Function, Func<double, double, double> Reference)> Functions<T>()
        where T : unmanaged, ILanes<T> => new()
        {
            ["Exp"] = ((x, _) => Lanes.Exp(x), (x, _) => double.Exp(x)),
            ["Log"] = ((x, _) => Lanes.Log(x), (x, _) => double.Log(x)),
            ["Sin"] = ((x, _) => Lanes.Sin(x), (x, _) => double.Sin(x)),
            ["Cos"] = ((x, _) => Lanes.Cos(x), (x, _) => double.Cos(x)),
            ["Tan"] = ((x, _) => Lanes.Tan(x), (x, _) => double.Tan(x)),
            ["Asin"] = ((x, _) => Lanes.Asin(x), (x, _) => double.Asin(x)),
            ["Acos"] = ((x, _) => Lanes.Acos(x), (x, _) => double.Acos(x)),
            ["Atan"] = ((x, _) => Lanes.Atan(x), (x, _) => double.Atan(x)),
            ["Sinh"] = ((x, _) => Lanes.Sinh(x), (x, _) => double.Sinh(x)),
            ["Cosh"] = ((x, _) => Lanes.Cosh(x), (x, _) => double.Cosh(x)),
            ["Tanh"] = ((x, _) => Lanes.Tanh(x), (x, _) => double.Tanh(x)),
            ["Cbrt"] = ((x, _) => Lanes.Cbrt(x), (x, _) => double.Cbrt(x)),
            ["Asinh"] = ((x, _) => Lanes.Asinh(x), (x, _) => double.Asinh(x)),
            ["Acosh"] = ((x, _) => Lanes.Acosh(x), (x, _) => double.Acosh(x)),
            ["Atanh"] = ((x, _) => Lanes.Atanh(x), (x, _) => double.Atanh(x)),
            ["Pow"] = (Lanes.Pow, double.Pow),
            ["Atan2"] = (Lanes.Atan2, double.Atan2),
            ["Hypot"] = (Lanes.Hypot, double.Hypot),
        };

    private static Dictionary<string, (Func<T, T, T> Function, Func<double, double, double> Reference)> Operations<T>()
        where T : unmanaged, ILanes<T> => new()
        {
            ["Add"] = ((a, b) => a + b, (a, b) => a + b),
            ["Subtract"] = ((a, b) => a - b, (a, b) => a - b),
            ["Multiply"] = ((a, b) => a * b, (a, b) => a * b),
            ["Divide"] = ((a, b) => a / b, (a, b) => a / b),
            ["Less"] = ((a, b) => T.Select(a < b, 1, 2), (a, b) => a < b ? 1 : 2),
            ["Greater"] = ((a, b) => T.Select(a > b, 1, 2), (a, b) => a > b ? 1 : 2),
            ["AtMost"] = ((a, b) => T.Select(a <= b, 1, 2), (a, b) => a <= b ? 1 : 2),
            ["AtLeast"] = ((a, b) => T.Select(a >= b, 1, 2), (a, b) => a >= b ? 1 : 2),
            ["Unequal"] = ((a, b) => ~T.Equal(a, b) & 1, (a, b) => a != b ? 1 : 0),
            ["Negate"] = ((a, _) => -a, (a, _) => -a),
            ["Sqrt"] = ((a, _) => T.Sqrt(a), (a, _) => Math.Sqrt(a)),
            ["Abs"] = ((a, _) => T.Abs(a), (a, _) => Math.Abs(a)),
            ["Round"] = ((a, _) => T.Round(a), (a, _) => Math.Round(a)),
            ["Min"] = (T.Min, Math.Min),
            ["Max"] = (T.Max, Math.Max),
        };
}
