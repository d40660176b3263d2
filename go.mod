module github.com/q7go/q7go

go 1.26.0
