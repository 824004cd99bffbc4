using MathNet.Numerics;

namespace DslMesh.Tests;

public class QuadratureTests
{
    [Theory]
    [InlineData(1, 9)]
    [InlineData(2, 1)]
    [InlineData(2, 5)]
    [InlineData(2, 45)]
    [InlineData(3, 2)]
    [InlineData(3, 15)]
    public void RulesIntegrateMonomialsOfTheirDegree(int dimension, int degree) =>
        AssertExact(SimplexRule.ForDegree(dimension, degree), dimension, degree);

    [Theory]
    [InlineData(3, 6)]
    [InlineData(5, 14)]
    [InlineData(7, 35)]
    public void SoDoTheSymmetricRules(int degree, int points)
    {
        SimplexRule rule = TetrahedronRules.Symmetric(degree)!;
        Assert.Equal(points, rule.Count);
        AssertExact(rule, 3, degree);
    }

    private static void AssertExact(SimplexRule rule, int dimension, int degree)
    {
        var random = new Random(degree);
        for (int trial = 0; trial < 20; trial++)
        {
            int[] powers = new int[dimension + 1];
            for (int i = 0; i < degree; i++)
            {
                powers[random.Next(powers.Length)]++;
            }

            double exact =
                powers.Aggregate(SpecialFunctions.Factorial(dimension), (product, n) => product * SpecialFunctions.Factorial(n))
                / SpecialFunctions.Factorial(degree + dimension);
            double sum = Enumerable.Range(0, rule.Count).Sum(
                q => rule.Barycentric(q).ToArray().Zip(powers, (x, n) => Math.Pow(x, n))
                .Aggregate(rule.Weights[q], (a, b) => a * b));
            Assert.Equal(1, sum / exact, 1e-12);
        }
    }
}
