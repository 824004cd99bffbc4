using Xunit.Abstractions;

namespace DslMesh.Solvers.Tests;

public class UncertaintyTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("L-shape", 1e-8)]
    [InlineData("Motz", 1e-6)]
    [InlineData("fin 1.5", 1e-5)]
    [InlineData("wedge 1.45 mixed", 1e-3)]
    [InlineData("pipe 0.3", 1e-4)]
    public void TheErrorLiesWithinTheUncertainty(string name, double tolerance) => Assert.Empty(Judge(name, tolerance, []));

    [Fact]
    [Trait("Category", "Sweep")]
    public void OverManyProblemsTheUncertaintyHoldsAndIsTypicallyWithinThirtyTimesTheError()
    {
        List<double> ratios = [];
        string[] faults = [.. KnownAnswers.All.Keys.SelectMany(
            (name, i) => Digits(name, i).SelectMany(digits => Judge(name, Pow(10, -digits), ratios)))];
        ratios.Sort();
        output.WriteLine($"{KnownAnswers.All.Count} problems, {ratios.Count} numbers. Uncertainty over error: "
            + $"least {ratios[0]:G3}, median {ratios[ratios.Count / 2]:G3}.");
        Assert.True(KnownAnswers.All.Count >= 30);
        Assert.True(faults.Length == 0, string.Join('\n', faults));
        Assert.InRange(ratios[ratios.Count / 2], 1, 30);
    }

    private static int[] Digits(string name, int turn) =>
        name.StartsWith("3D", StringComparison.Ordinal) ? [2, 3] : [2 + turn % 3, 5 + turn % 2, 9 - turn % 3];

    /// <summary>The faults of one answer. It adds the ratio of each number but 0 whose error is more than rounding.</summary>
    private static List<string> Judge(string name, double tolerance, List<double> ratios)
    {
        (Answer answer, Known[] values) = KnownAnswers.All[name](tolerance);
        List<string> faults = answer.IsWithinTolerance ? [] : [$"{name}, {tolerance}: {answer.Notes[0]}"];
        foreach ((string quantity, Reading? reading, double truth, double accuracy) in values)
        {
            if (reading is null)
            {
                faults.Add($"{name}, {tolerance}: the {quantity} is missing");
                continue;
            }

            (double error, double uncertainty) = (Abs(reading.Value - truth), reading.Uncertainty!.Value);
            bool holds = error <= uncertainty + accuracy && (truth == 0 || error <= tolerance * Abs(truth) + accuracy);
            string fault = $"{name}, {tolerance}: the {quantity} is {reading.Value} ± {uncertainty:G2} for {truth}";
            faults.AddRange(holds ? [] : [fault]);
            ratios.AddRange(truth != 0 && error > 10 * accuracy + 1e-13 * Abs(truth) ? [uncertainty / error] : []);
        }

        return faults;
    }
}
