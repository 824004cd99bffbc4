using System.Reflection;
using DslMesh.CompilerServices;

namespace DslMesh.Tests.Numerics.Vectors;

public class LaneWidthTests
{
    // By reflection, since a test class must be public and the lane types are not.
    public static IEnumerable<object[]> Checks =>
        from lanes in new[] { typeof(Lanes64), typeof(Lanes128), typeof(Lanes256), typeof(Lanes512) }
        from check in typeof(LaneChecks<>).GetMethods(BindingFlags.Public | BindingFlags.Static)
        select new object[] { lanes, check.Name };

    [Theory]
    [MemberData(nameof(Checks))]
    public void EachWidthPassesEachCheck(Type lanes, string check) =>
        typeof(LaneChecks<>).MakeGenericType(lanes).GetMethod(check)!.CreateDelegate<Action>()();

    [Fact]
    public void RunUsesTheStatedWidth()
    {
        var kernel = new WidthProbe();
        Lanes.Run(ref kernel);
        Assert.Equal(Lanes.Width, kernel.Count);
    }

    private struct WidthProbe : ILaneKernel
    {
        public int Count;

        public void Run<T>()
            where T : unmanaged, ILanes<T> => Count = T.Count;
    }
}
